import { SortingSessions } from '@gudang/domain/lots/documents';
import { Shape } from '@gudang/domain/values/fields';
import { viewFieldsOf } from '@gudang/projections/trade/schemas';
import Type from 'typebox';

const fields = viewFieldsOf(SortingSessions);

export const SortingSession = Type.Unsafe<object>(
  Shape({ ...fields, results: { ...fields.lines, description: 'The same as `lines`.' } }),
);
