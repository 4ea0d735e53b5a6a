import { Loan } from '@gudang/domain/assets/loan';
import { Profile } from '@gudang/domain/identity/user';
import { CommandRefused } from '@gudang/domain/kernel/events';
import { Posting } from '@gudang/domain/lots/posting';
import { masterKinds } from '@gudang/domain/master-data/kinds';
import { isImpersonal, type Marks, marksOf, reasonShown, withoutHidden } from '@gudang/domain/schema/marks';
import type { May } from '@gudang/domain/schema/present';
import { documentKinds } from '@gudang/domain/trade/kinds';
import { audit } from './entry.ts';

/** A refusal's attempt and details have no schema, so they take the marks of the record that it was about. */
const MARKS_BY_ENTITY_TYPE = new Map<string, Marks>([
  ...masterKinds.map(({ name, schema }) => [name, marksOf(schema)] as const),
  ...documentKinds.map(({ name, View }) => [name, marksOf(View)] as const),
  ['loan', marksOf(Loan)],
  ['user', marksOf(Profile)],
]);

/** For lots, their movements and whatever else may post to them. */
const OTHER_MARKS = marksOf(Posting);

export const refusalAudit = audit(CommandRefused, ({ attempt, error, ...intent }, may) => {
  const marks = MARKS_BY_ENTITY_TYPE.get(intent.entity_type) ?? OTHER_MARKS;
  // Release 0.1.0 recorded the personal data of refused commands. Nobody is shown that.
  const isShown: May = (permission) => isImpersonal(permission) && may(permission);
  const attempted = withoutHidden(attempt, marks, isShown);
  const { code, message, details } = reasonShown(error, marks, isShown);
  const { type, ...fields } = attempted ?? {};
  return {
    ...intent,
    ...(intent.action === 'stock_transaction'
      ? { transaction_details: { transaction_type: type, ...fields, ...details } }
      : { new_values: attempted }),
    status: 'error',
    error_code: code,
    error_message: message,
  };
});
