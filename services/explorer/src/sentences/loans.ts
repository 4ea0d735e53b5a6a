import { counted } from '../ui/format.ts';
import type { Part, Telling } from './telling.ts';
import { type DataOf, date, record, say, type Tellers, text } from './words.ts';

function stepTeller(words: (loan: Part[]) => Part[]) {
  return ({
    asset_id,
    username,
    old_status,
    loan_status,
    due_date,
    notes,
  }: DataOf<'LoanApproved'>): Telling => ({
    deed: words(say`loan of ${record(asset_id)} to ${text(username ?? 'someone')}`),
    changes: [
      ...(old_status === loan_status ? [] : [{ label: ['Status'], from: old_status, to: loan_status }]),
      ...(due_date ? [{ label: ['Due'], to: date(due_date) }] : []),
    ],
    remark: notes,
  });
}

export const loanTellers: Tellers = {
  LoanRequested: ({ asset_id, username, start_date, due_date, notes }) => ({
    deed: say`asked for a loan of ${record(asset_id)} to ${text(username ?? 'someone')}${start_date && say`, from ${date(start_date)}`}${due_date && say`, until ${date(due_date)}`}`,
    remark: notes,
  }),
  LoanApproved: stepTeller((loan) => say`approved the ${loan}`),
  LoanRejected: stepTeller((loan) => say`rejected the ${loan}`),
  LoanCancelled: stepTeller((loan) => say`cancelled the ${loan}`),
  LoanStarted: stepTeller((loan) => say`started the ${loan}`),
  LoanExtended: stepTeller((loan) => say`extended the ${loan}`),
  LoanReturned: stepTeller((loan) => say`recorded the return that ends the ${loan}`),
  LoanFellOverdue: stepTeller((loan) => say`marked the ${loan} as overdue`),
  OverdueChecked: ({ loan_ids }) => ({
    deed: [`looked for overdue loans, and found ${counted(loan_ids.length, 'loan')}`],
  }),
};
