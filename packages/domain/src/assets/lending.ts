import Type, { type Static } from 'typebox';
import { forbidden } from '../identity/principal.ts';
import { type Command, type Decision, defineCommand } from '../kernel/command.ts';
import { invalid, Refusal } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import { settingsOf } from '../settings/settings.ts';
import { instantOf } from '../values/calendar.ts';
import { Id, Moment, Omissible, Shape } from '../values/fields.ts';
import { Assets, Bookings, type Period } from './asset.ts';
import {
  type Claim,
  cancelAbandoned,
  type Departures,
  obstacleTo,
  obstacleToHandover,
} from './availability.ts';
import {
  type Loan,
  LoanNotes,
  LoanRequested,
  type LoanStatus,
  LoanSteps,
  Loans,
  type LoanView,
  lateLoanIds,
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
  notes: Omissible(LoanNotes),
});
export const StepRequest = Shape({ notes: Omissible(LoanNotes) });
export const ExtensionRequest = Shape({ due_date: Moment, ...StepRequest.properties });

function refuseUnlessFree(state: State, claim: Claim): void {
  const obstacle = obstacleTo(state, claim);
  if (obstacle) throw obstacle;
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
    { asset_id, notes = null, departed_ids, ...dates }: Static<typeof LoanRequest> & Departures,
    state,
    { now, actor, newId },
  ): Decision<LoanView> {
    const asset = find(state, Assets, asset_id);
    const start_date = dates.start_date
      ? instantOf(dates.start_date, settingsOf(state).timezone, 'start')
      : null;
    const due_date = dates.due_date ? dueDateOf(state, dates.due_date, [now, start_date ?? now]) : null;
    const period = { from: start_date ?? now, until: due_date };
    refuseUnlessFree(state, { asset, period, now, departed_ids });
    const borrower = { user_id: actor.user_id as string, username: actor.username };
    return LoanRequested.of({ id: newId(), asset_id, ...borrower, start_date, due_date, notes });
  },
});

export interface StepInput extends Departures {
  id: string;
  notes?: string | null;
  due_date?: string;
  /** Whether the caller may act on other people's loans. */
  is_manager: boolean;
}

interface NextStep extends Partial<Step> {
  /** The time for which the step needs the asset to be free. */
  period?: Period;
}

function stepCommand(
  action: Exclude<keyof typeof LoanSteps, 'overdue'>,
  rules: { from: LoanStatus[]; by: 'borrower' | 'borrower or manager' | 'approver' },
  next: (loan: Loan, state: State, now: string, input: StepInput) => NextStep,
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
      const { period, ...changes } = next(loan, state, now, input);
      const step = LoanSteps[action].of(stepOf(loan, { notes: input.notes ?? null, ...changes }));
      if (!period) return step;
      const asset = mustGet(state, Assets, loan.asset_id);
      const claim = { asset, period, now, loan_id: loan.id, departed_ids: input.departed_ids };
      refuseUnlessFree(state, claim);
      return [...cancelAbandoned(state, claim), step];
    },
  });
}

function refuseIfLapsed({ due_date }: Loan, now: string): void {
  if (due_date !== null && due_date < now) {
    throw new Refusal('INVALID_STATE', `The loan was due on ${due_date}, which has passed`);
  }
}

function refuseDepartedBorrower({ user_id, username }: Loan, { departed_ids }: Departures): void {
  if (departed_ids?.includes(user_id)) {
    const message = `${username ?? 'The borrower'} cannot sign in, and so could not collect the asset`;
    throw new Refusal('INVALID_STATE', message, { user_id });
  }
}

export const approveLoan = stepCommand(
  'approved',
  { from: ['pending'], by: 'approver' },
  (loan, _state, now, input) => {
    refuseIfLapsed(loan, now);
    refuseDepartedBorrower(loan, input);
    return { loan_status: 'approved', period: periodOf(loan, now) };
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
    // An asset that cannot be handed over is the answer whatever the loan's dates are.
    const obstacle = obstacleToHandover(mustGet(state, Assets, loan.asset_id));
    if (obstacle) throw obstacle;
    if (loan.start_date !== null && now < loan.start_date) {
      throw new Refusal('INVALID_STATE', `The booking begins on ${loan.start_date}`);
    }
    refuseIfLapsed(loan, now);
    return { loan_status: 'borrowed', period: { from: now, until: loan.due_date } };
  },
);

export const extendLoan = stepCommand(
  'extended',
  { from: ['approved', 'borrowed', 'overdue'], by: 'borrower or manager' },
  (loan, state, now, input) => {
    if (loan.due_date === null) throw new Refusal('INVALID_STATE', 'The loan has no due date to extend');
    const due_date = dueDateOf(state, input.due_date ?? '', [now, loan.due_date]);
    if (loan.loan_status === 'approved') refuseDepartedBorrower(loan, input);
    return {
      due_date,
      loan_status: loan.loan_status === 'overdue' ? 'borrowed' : loan.loan_status,
      period: { from: loan.due_date, until: due_date },
    };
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
    const loan_ids = lateLoanIds(state, now, MAX_MARKED_AT_ONCE);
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
