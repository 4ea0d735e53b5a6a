import Type, { type Static } from 'typebox';
import { defineEvent, type EventType, type Recorded } from '../kernel/event.ts';
import { SortedLists } from '../kernel/sorted-list.ts';
import { amend, defineEntity, mustGet, type State, type WritableState } from '../kernel/state.ts';
import { Choice, Id, Instant, Needing, Notes, Nullable, Shape } from '../values/fields.ts';
import { Assets, Bookings, type Custody, IN_STORE, type Period, unlapsedBookings } from './asset.ts';

export const LoanStatus = Choice([
  'pending',
  'approved',
  'rejected',
  'cancelled',
  'borrowed',
  'overdue',
  'returned',
]);
export type LoanStatus = Static<typeof LoanStatus>;

export const LoanNotes = Needing('loans:read', Notes);

const Time = Nullable(Instant);
const parties = { id: Id, asset_id: Id, user_id: Id, username: Nullable(Type.String()) };

export const Loan = Shape({
  ...parties,
  loan_status: LoanStatus,
  start_date: Time,
  due_date: Time,
  notes: Nullable(LoanNotes),
  requested_at: Instant,
  approved_by: Nullable(Type.String({ ...Id, description: 'Who approved or rejected it.' })),
  borrowed_at: Time,
  returned_at: Time,
  status_changed_at: Time,
  created_at: Instant,
  updated_at: Instant,
});
export type Loan = Static<typeof Loan>;

export const LoanView = Shape({
  ...Loan.properties,
  asset: Shape({ id: Id, asset_code: Type.String(), name: Type.String(), serial_number: Type.String() }),
});
export type LoanView = Static<typeof LoanView>;

export const Loans = defineEntity<Loan>('loan');

/** The ids of the loans that are out and not yet marked overdue, soonest due first. Its one owner is ''. */
const DueLoans = new SortedLists<string>('due_loans');

/** Undefined for a loan that cannot fall overdue. */
function dueKeyOf({ id, loan_status, due_date }: Loan): string | undefined {
  return loan_status === 'borrowed' && due_date ? `${due_date} ${id}` : undefined;
}

/** The ids of up to `count` loans that are past their due date and not yet marked overdue. */
export function lateLoanIds(state: State, now: string, count: number): string[] {
  // A key that begins with this very moment sorts after it.
  return DueLoans.first(state, '', count).flatMap(([key, id]) => (key < now ? id : []));
}

export function periodOf(
  { borrowed_at, start_date, due_date }: Pick<Loan, 'borrowed_at' | 'start_date' | 'due_date'>,
  now: string,
): Period {
  return { from: borrowed_at ?? start_date ?? now, until: due_date };
}

/** A loan is overdue from the moment its due date passes, whether or not that has been recorded yet. */
export function loanView(state: State, id: string, now: string): LoanView {
  const loan = mustGet(state, Loans, id);
  const { asset_code, name, serial_number } = mustGet(state, Assets, loan.asset_id);
  const isLate = loan.loan_status === 'borrowed' && loan.due_date !== null && loan.due_date < now;
  return {
    ...loan,
    ...(isLate && { loan_status: 'overdue' }),
    asset: { id: loan.asset_id, asset_code, name, serial_number },
  };
}

const NewLoan = Shape(
  { ...parties, start_date: Time, due_date: Time, notes: Nullable(LoanNotes) },
  { description: 'Someone asked to borrow an asset.' },
);

export function requestedLoan({ data, recorded_at: at }: Recorded<Static<typeof NewLoan>>): Loan {
  return {
    ...data,
    loan_status: 'pending',
    approved_by: null,
    borrowed_at: null,
    returned_at: null,
    status_changed_at: null,
    requested_at: at,
    created_at: at,
    updated_at: at,
  };
}

export const LoanRequested = defineEvent({
  type: 'LoanRequested',
  schema: NewLoan,
  evolve: (state, event) => state.set(Loans, event.data.id, requestedLoan(event)),
  answer: (state, { data, recorded_at }) => loanView(state, data.id, recorded_at),
});

/** What every event after a loan's request holds: the loan's status before and after, and its due date. */
const Step = Shape({
  ...parties,
  old_status: LoanStatus,
  loan_status: LoanStatus,
  due_date: Time,
  notes: Nullable(LoanNotes),
});
export type Step = Static<typeof Step>;

export function stepOf(
  { id, asset_id, user_id, username, loan_status, due_date }: Loan,
  next: Partial<Step>,
): Step {
  return {
    id,
    asset_id,
    user_id,
    username,
    old_status: loan_status,
    loan_status,
    due_date,
    notes: null,
    ...next,
  };
}

/** What a step does to its loan and, if the asset changes hands, to the asset. */
export function changesOfStep(
  step: Step,
  { recorded_at: at, actor }: Recorded,
): { loan: Partial<Loan>; custody?: Custody } {
  const { id, user_id, username, old_status, loan_status, due_date, notes } = step;
  const loan: Partial<Loan> = { loan_status, due_date, updated_at: at, ...(notes && { notes }) };
  if (old_status === loan_status) return { loan };
  loan.status_changed_at = at;
  if (loan_status === 'approved' || loan_status === 'rejected') {
    return { loan: { ...loan, approved_by: actor.user_id } };
  }
  if (loan_status === 'returned') return { loan: { ...loan, returned_at: at }, custody: IN_STORE };
  if (loan_status !== 'borrowed' || old_status !== 'approved') return { loan };
  return {
    loan: { ...loan, borrowed_at: at },
    custody: { current_loan_id: id, holder_user_id: user_id, holder_username: username },
  };
}

function applyStep(state: WritableState, step: Step, event: Recorded): void {
  const { id, asset_id, user_id, loan_status } = step;
  const { loan, custody } = changesOfStep(step, event);
  const oldDueKey = dueKeyOf(mustGet(state, Loans, id));
  amend(state, Loans, id, loan);
  if (custody) amend(state, Assets, asset_id, custody);
  const bookings = unlapsedBookings(state, mustGet(state, Assets, asset_id), event.recorded_at);
  const others = bookings.filter(({ loan_id }) => loan_id !== id);
  const booking = { loan_id: id, user_id, ...periodOf(mustGet(state, Loans, id), event.recorded_at) };
  const isBooked = ['approved', 'borrowed', 'overdue'].includes(loan_status);
  state.set(Bookings, asset_id, isBooked ? [...others, booking] : others);

  const dueKey = dueKeyOf(mustGet(state, Loans, id));
  if (oldDueKey) DueLoans.set(state, '', oldDueKey, undefined);
  if (dueKey) DueLoans.set(state, '', dueKey, id);
}

function stepEvent(type: string, description: string): EventType<Step, LoanView> {
  return defineEvent({
    type,
    schema: Shape(Step.properties, { description }),
    evolve: (state, event) => applyStep(state, event.data, event),
    answer: (state, { data, recorded_at }) => loanView(state, data.id, recorded_at),
  });
}

/** By their action in the audit log. */
export const LoanSteps = {
  approved: stepEvent('LoanApproved', 'A loan was approved, which books its period.'),
  rejected: stepEvent('LoanRejected', 'A request was turned down.'),
  cancelled: stepEvent('LoanCancelled', 'A loan was withdrawn before it began.'),
  started: stepEvent('LoanStarted', 'The borrower took the asset.'),
  extended: stepEvent('LoanExtended', 'A loan got a later due date.'),
  returned: stepEvent('LoanReturned', 'The asset came back.'),
  overdue: stepEvent('LoanFellOverdue', 'A loan was still out after its due date.'),
};

export const OverdueChecked = defineEvent({
  type: 'OverdueChecked',
  schema: Shape(
    { loan_ids: Type.Array(Id) },
    { description: 'A check found these loans overdue. Their own events come just before.' },
  ),
  answer: (state, { data, recorded_at }) => ({
    data: data.loan_ids.map((id) => loanView(state, id, recorded_at)),
  }),
});

export const loanEvents = [LoanRequested, ...Object.values(LoanSteps), OverdueChecked];
