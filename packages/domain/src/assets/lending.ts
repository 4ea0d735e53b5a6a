import Type, { type Static } from 'typebox';
import { forbidden } from '../identity/principal.ts';
import { type Command, type Decision, defineCommand } from '../kernel/command.ts';
import { invalid, Refusal } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import { settingsOf } from '../settings/settings.ts';
import { instantOf } from '../values/calendar.ts';
import { Id, Moment, Notes, Omissible, Shape } from '../values/fields.ts';
import { type Asset, Assets, Bookings, overlap, type Period } from './asset.ts';
import {
  DueDates,
  type Loan,
  LoanRequested,
  type LoanStatus,
  LoanSteps,
  Loans,
  type LoanView,
  OverdueChecked,
  periodOf,
  type Step,
  stepOf,
} from './loan.ts';

/** As many as fit in one append. The next check takes the rest. */
const MAX_MARKED_AT_ONCE = 500;

export const LoanRequest = Shape({
  asset_id: Id,
  start_date: Omissible(Moment),
  due_date: Omissible(Moment),
  notes: Omissible(Notes),
});
export const StepRequest = Shape({ notes: Omissible(Notes) });
export const ExtensionRequest = Shape({ due_date: Moment, ...StepRequest.properties });

function assetUnavailable({ id, asset_code }: Asset, reason: string, details: object = {}): Refusal {
  return new Refusal('ASSET_UNAVAILABLE', `${asset_code} ${reason}`, { asset_id: id, ...details });
}

/** An asset that is only out of service for now can still be booked ahead. */
function refuseClash(state: State, asset: Asset, period: Period, now: string, loanId?: string): void {
  if (asset.is_archived) throw assetUnavailable(asset, 'is archived');
  const { current_status: status, current_loan_id } = asset;
  const isNeededNow = period.from <= now && current_loan_id !== loanId;
  if (status === 'decommissioned' || (status !== 'active' && isNeededNow)) {
    throw assetUnavailable(asset, `is ${status}`);
  }
  const clash = state
    .get(Bookings, asset.id)
    ?.find((booking) => booking.loan_id !== loanId && overlap(booking, period));
  if (!clash) return;
  const { from, until } = clash;
  const end = until ? `to ${until}` : 'with no end';
  throw assetUnavailable(asset, `is booked from ${from} ${end}`, { from, until });
}

function dueDateOf(state: State, moment: string, after: string[]): string {
  const due_date = instantOf(moment, settingsOf(state).timezone, 'end');
  const earliest = after.sort().at(-1) ?? '';
  if (due_date <= earliest) throw invalid({ due_date: [`must be later than ${earliest}`] });
  return due_date;
}

export const requestLoan = defineCommand({
  action: 'created',
  entity_type: 'loan',
  attempt: LoanRequest,
  decide(
    { asset_id, notes = null, ...dates }: Static<typeof LoanRequest>,
    state,
    { now, actor, newId },
  ): Decision<LoanView> {
    const asset = find(state, Assets, asset_id);
    const start_date = dates.start_date
      ? instantOf(dates.start_date, settingsOf(state).timezone, 'start')
      : null;
    const due_date = dates.due_date ? dueDateOf(state, dates.due_date, [now, start_date ?? now]) : null;
    refuseClash(state, asset, { from: start_date ?? now, until: due_date }, now);
    const borrower = { user_id: actor.user_id as string, username: actor.username };
    return LoanRequested.of({ id: newId(), asset_id, ...borrower, start_date, due_date, notes });
  },
});

export interface StepInput {
  id: string;
  notes?: string | null;
  due_date?: string;
  /** Whether the caller may act on other people's loans. */
  is_manager: boolean;
}

function stepCommand(
  action: Exclude<keyof typeof LoanSteps, 'overdue'>,
  rules: { from: LoanStatus[]; by: 'borrower' | 'borrower or manager' | 'approver' },
  next: (loan: Loan, state: State, now: string, input: StepInput) => Partial<Step>,
): (input: StepInput) => Command<LoanView> {
  return defineCommand({
    action,
    entity_type: 'loan',
    attempt: Type.Partial(ExtensionRequest),
    decide(input: StepInput, state, { now, actor }): Decision<LoanView> {
      const loan = find(state, Loans, input.id);
      const mayAct =
        rules.by === 'approver' ||
        loan.user_id === actor.user_id ||
        (input.is_manager && rules.by !== 'borrower');
      if (!mayAct) throw forbidden(`This loan can be ${action} only by its borrower`);
      const { loan_status } = loan;
      if (!rules.from.includes(loan_status)) {
        throw new Refusal('INVALID_STATE', `The loan is ${loan_status}, so it cannot be ${action}`, {
          loan_status,
        });
      }
      return LoanSteps[action].of(
        stepOf(loan, { notes: input.notes ?? null, ...next(loan, state, now, input) }),
      );
    },
  });
}

function refuseIfLapsed({ due_date }: Loan, now: string): void {
  if (due_date !== null && due_date < now) {
    throw new Refusal('INVALID_STATE', `The loan was due on ${due_date}, which has passed`);
  }
}

export const approveLoan = stepCommand(
  'approved',
  { from: ['pending'], by: 'approver' },
  (loan, state, now) => {
    refuseIfLapsed(loan, now);
    refuseClash(state, mustGet(state, Assets, loan.asset_id), periodOf(loan, now), now, loan.id);
    return { loan_status: 'approved' };
  },
);

export const rejectLoan = stepCommand('rejected', { from: ['pending'], by: 'approver' }, () => ({
  loan_status: 'rejected',
}));

export const cancelLoan = stepCommand(
  'cancelled',
  { from: ['pending', 'approved'], by: 'borrower or manager' },
  () => ({ loan_status: 'cancelled' }),
);

export const startLoan = stepCommand(
  'started',
  { from: ['approved'], by: 'borrower' },
  (loan, state, now) => {
    const asset = mustGet(state, Assets, loan.asset_id);
    if (asset.current_loan_id) throw assetUnavailable(asset, 'is still out');
    if (asset.current_status !== 'active') throw assetUnavailable(asset, `is ${asset.current_status}`);
    if (loan.start_date !== null && now < loan.start_date) {
      throw new Refusal('INVALID_STATE', `The booking begins on ${loan.start_date}`);
    }
    refuseIfLapsed(loan, now);
    return { loan_status: 'borrowed' };
  },
);

export const extendLoan = stepCommand(
  'extended',
  { from: ['approved', 'borrowed', 'overdue'], by: 'borrower or manager' },
  (loan, state, now, input) => {
    if (loan.due_date === null) throw new Refusal('INVALID_STATE', 'The loan has no due date to extend');
    const due_date = dueDateOf(state, input.due_date ?? '', [now, loan.due_date]);
    const asset = mustGet(state, Assets, loan.asset_id);
    refuseClash(state, asset, { from: loan.due_date, until: due_date }, now, loan.id);
    return { due_date, loan_status: loan.loan_status === 'overdue' ? 'borrowed' : loan.loan_status };
  },
);

export const returnLoan = stepCommand(
  'returned',
  { from: ['borrowed', 'overdue'], by: 'borrower or manager' },
  () => ({ loan_status: 'returned' }),
);

export const markOverdue = defineCommand({
  action: 'overdue',
  entity_type: 'loan',
  decide(_input: object, state, { now }): Decision<{ data: LoanView[] }> {
    const loan_ids = Object.entries(state.get(DueDates, '') ?? {})
      .flatMap(([id, due_date]) => (due_date < now ? id : []))
      .slice(0, MAX_MARKED_AT_ONCE);
    if (loan_ids.length === 0) return { unchanged: { data: [] } };
    state.preload(Loans, loan_ids);
    const loans = loan_ids.map((id) => mustGet(state, Loans, id));
    const assetIds = loans.map(({ asset_id }) => asset_id);
    state.preload(Assets, assetIds);
    state.preload(Bookings, assetIds);
    return [
      ...loans.map((loan) => LoanSteps.overdue.of(stepOf(loan, { loan_status: 'overdue' }))),
      OverdueChecked.of({ loan_ids }),
    ];
  },
});
