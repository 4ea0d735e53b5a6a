import { type Posted, PostingDate } from '@gudang/domain/lots/posting';
import type { DocumentKind } from '@gudang/domain/trade/document';
import { type SchemaNode, Shape } from '@gudang/domain/values/fields';
import Type, { type Static, type TProperties, type TSchema, type TUnsafe } from 'typebox';

/** The fields of a kind's `View`, for a response that adds to them. */
export function viewFieldsOf(kind: DocumentKind): TProperties {
  return (kind.View as SchemaNode).properties ?? {};
}

/** The response of a command that moves lots, where the resource has no `posting_date` of its own. */
export function WithPostingDate<Resource extends TSchema>(
  resource: Resource,
): TUnsafe<Posted<Static<Resource>>> {
  return Type.Unsafe(Shape({ ...(resource as SchemaNode).properties, posting_date: PostingDate }));
}

/** A sorting session shows its lines as `results` too. The other kinds' schemas leave that field out. */
export function withResults<Document extends { lines: unknown }>(
  document: Document,
): Document & { results: unknown } {
  return { ...document, results: document.lines };
}
