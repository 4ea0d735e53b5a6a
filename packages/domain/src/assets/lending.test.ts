import t from 'tap';
import { mustGet } from '../kernel/state.ts';
import { changeSettings } from '../settings/settings.ts';
import { june, Office } from '../testing/office.ts';
import { Assets } from './asset.ts';
import {
  approveLoan,
  cancelLoan,
  extendLoan,
  markOverdue,
  rejectLoan,
  returnLoan,
  startLoan,
} from './lending.ts';
import { loanView } from './loan.ts';
import { updateAsset } from './register.ts';

const own = ({ id }) => ({ id, is_manager: false });

t.test('each action leads on from its own states, and from no other', async (t) => {
  const stepsTo = {
    pending: [],
    approved: [approveLoan],
    rejected: [rejectLoan],
    cancelled: [cancelLoan],
    borrowed: [approveLoan, startLoan],
    overdue: [approveLoan, startLoan],
    returned: [approveLoan, startLoan, returnLoan],
  };
  // Who may approve or reject is a permission, which the route checks.
  const actions = {
    approve: { command: approveLoan, by: ['manager'], outcomes: { pending: 'approved' } },
    reject: { command: rejectLoan, by: ['manager'], outcomes: { pending: 'rejected' } },
    cancel: {
      command: cancelLoan,
      by: ['manager', 'borrower'],
      outcomes: { pending: 'cancelled', approved: 'cancelled' },
    },
    start: { command: startLoan, by: ['borrower'], outcomes: { approved: 'borrowed' } },
    extend: {
      command: extendLoan,
      by: ['manager', 'borrower'],
      outcomes: { approved: 'approved', borrowed: 'borrowed', overdue: 'borrowed' },
    },
    return: {
      command: returnLoan,
      by: ['manager', 'borrower'],
      outcomes: { borrowed: 'returned', overdue: 'returned' },
    },
  };
  for (const [state, steps] of Object.entries(stepsTo)) {
    for (const [action, { command, by, outcomes }] of Object.entries(actions)) {
      for (const who of by) {
        const office = new Office();
        const { id } = office.loanThrough(steps, { due_date: june(5) });
        if (state === 'overdue') {
          office.now = june(6);
          office.given(markOverdue({}));
        }
        if (who === 'manager') office.actor = office.newActor(who);
        const { answer, verdict } = office.when(
          command({ id, is_manager: who === 'manager', due_date: june(9) }),
        );
        t.equal(
          answer?.loan_status ?? verdict,
          outcomes[state] ?? 'INVALID_STATE',
          `${who}: ${action} when ${state}`,
        );
      }
    }
  }
});

t.test("someone else's loan is for a manager to change, and not even a manager starts it", async (t) => {
  const office = new Office();
  const { id } = office.loanThrough([approveLoan], { due_date: june(5) });
  office.actor = office.newActor('other');
  for (const command of [cancelLoan, startLoan, extendLoan, returnLoan]) {
    t.equal(office.when(command({ id, is_manager: false, due_date: june(9) })).verdict, 'FORBIDDEN');
  }
  t.equal(office.when(startLoan({ id, is_manager: true })).verdict, 'FORBIDDEN');
});

t.test('the borrower holds the asset from the start of the loan to its return', async (t) => {
  const office = new Office();
  const holder = () => mustGet(office.state, Assets, office.laptop.id).holder_user_id;
  const loan = office.loanThrough([approveLoan]);
  t.equal(holder(), null);
  office.given(startLoan(own(loan)));
  t.equal(holder(), office.actor.user_id);
  office.given(returnLoan(own(loan)));
  t.equal(holder(), null);
});

t.test('an asset in maintenance is not handed out', async (t) => {
  const office = new Office();
  const loan = office.loanThrough([approveLoan]);
  office.given(updateAsset({ id: office.laptop.id, current_status: 'maintenance' }));
  t.equal(office.when(startLoan(own(loan))).verdict, 'ASSET_UNAVAILABLE');
  office.given(updateAsset({ id: office.laptop.id, current_status: 'active' }));
  t.equal(office.when(startLoan(own(loan))).verdict, 'ACCEPTED');
});

t.test('of two requests for the same time, only one is approved', async (t) => {
  const office = new Office();
  const first = office.given(office.request());
  const second = office.given(office.request());
  office.given(approveLoan(own(first)));
  t.equal(office.when(approveLoan(own(second))).verdict, 'ASSET_UNAVAILABLE');
});

t.test('bookings may touch but not overlap', async (t) => {
  const office = new Office();
  const first = office.loanThrough([approveLoan, startLoan], { due_date: june(5) });
  office.loanThrough([approveLoan], { start_date: june(5), due_date: june(8) });
  t.equal(
    office.when(office.request({ start_date: june(7, '23:59:59'), due_date: june(9) })).verdict,
    'ASSET_UNAVAILABLE',
  );
  t.equal(office.when(extendLoan({ ...own(first), due_date: june(6) })).verdict, 'ASSET_UNAVAILABLE');
  t.equal(office.when(office.request({ start_date: june(8), due_date: june(9) })).verdict, 'ACCEPTED');
});

t.test('the next borrower waits for an overdue asset', async (t) => {
  const office = new Office();
  const first = office.loanThrough([approveLoan, startLoan], { due_date: june(5) });
  const next = office.loanThrough([approveLoan], { start_date: june(5), due_date: june(8) });
  office.now = june(6);
  t.equal(office.when(startLoan(own(next))).verdict, 'ASSET_UNAVAILABLE');
  office.given(returnLoan(own(first)));
  t.equal(office.when(startLoan(own(next))).verdict, 'ACCEPTED');
});

t.test('a loan due on 15 June at UTC+7 is overdue from 17:00Z, and is marked so once', async (t) => {
  const office = new Office();
  office.given(changeSettings({ timezone: 'Asia/Jakarta' }));
  const { id, due_date } = office.loanThrough([approveLoan, startLoan], { due_date: '2026-06-15' });
  t.equal(due_date, '2026-06-15T16:59:59.999Z');
  office.now = june(15, '16:59:59');
  t.equal(office.when(markOverdue({})).verdict, 'UNCHANGED');
  office.now = june(15, '17:00:00');
  t.equal(loanView(office.state, id, office.now).loan_status, 'overdue');
  t.strictSame(office.when(markOverdue({})).recorded, ['LoanFellOverdue', 'OverdueChecked']);
  t.equal(office.when(markOverdue({})).verdict, 'UNCHANGED');
});
