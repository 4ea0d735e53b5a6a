import t from 'tap';
import { mustGet } from '../kernel/state.ts';
import { june, Office } from '../testing/office.ts';
import { ASSET_STATUSES, Assets, Bookings } from './asset.ts';
import { obstacleTo } from './availability.ts';
import { approveLoan, cancelLoan, extendLoan, requestLoan, returnLoan, startLoan } from './lending.ts';
import { Loans } from './loan.ts';
import { AssetArchive, updateAsset } from './register.ts';

const own = ({ id }) => ({ id, is_manager: false });

t.test('an overdue asset is lent to nobody for now, but can be booked ahead', async (t) => {
  const office = new Office();
  const waiting = office.given(office.request());
  const late = office.loanThrough([approveLoan, startLoan], { due_date: june(5) });
  office.now = june(6);
  t.equal(office.when(office.request()).verdict, 'ASSET_UNAVAILABLE');
  t.equal(office.when(approveLoan(own(waiting))).verdict, 'ASSET_UNAVAILABLE');
  t.equal(office.when(office.request({ start_date: june(7) })).verdict, 'ACCEPTED');
  office.given(returnLoan(own(late)));
  t.equal(office.when(approveLoan(own(waiting))).verdict, 'ACCEPTED');
});

t.test('a booking that was never collected stops blocking when it ends', async (t) => {
  const office = new Office();
  const archive = AssetArchive.archive({ id: office.laptop.id });
  const missed = office.loanThrough([approveLoan], { due_date: june(5) });
  office.now = june(4, '23:59:59');
  t.equal(office.when(archive).verdict, 'INVALID_STATE');
  office.now = june(5);
  const next = office.loanThrough([approveLoan], { start_date: june(4), due_date: june(7) });
  t.equal(office.when(extendLoan({ ...own(missed), due_date: june(6) })).verdict, 'ASSET_UNAVAILABLE');
  t.strictSame(
    mustGet(office.state, Bookings, office.laptop.id).map(({ loan_id }) => loan_id),
    [next.id],
  );
  office.now = june(7);
  t.equal(office.when(archive).verdict, 'ACCEPTED');
});

t.test('no time is booked for a borrower who has left', async (t) => {
  const office = new Office();
  const departed_ids = [office.actor.user_id];
  const booked = office.loanThrough([approveLoan], { due_date: june(5) });
  const asked = office.given(office.request({ start_date: june(10) }));
  t.equal(office.when(approveLoan({ ...own(asked), departed_ids })).verdict, 'INVALID_STATE');
  t.equal(
    office.when(extendLoan({ ...own(booked), due_date: june(6), departed_ids })).verdict,
    'INVALID_STATE',
  );
});

t.test('the booking of a borrower who has left is cancelled by whatever takes its time', async (t) => {
  const office = new Office();
  const departed_ids = [office.actor.user_id];
  const first = office.loanThrough([approveLoan], { due_date: june(5) });
  const second = office.loanThrough([approveLoan], { start_date: june(10) });
  const statuses = () => [first, second].map(({ id }) => mustGet(office.state, Loans, id).loan_status);
  office.actor = office.newActor('other');
  const loan = office.given(requestLoan({ asset_id: office.laptop.id, due_date: june(3), departed_ids }));
  t.strictSame(statuses(), ['approved', 'approved']);
  office.given(approveLoan({ ...own(loan), departed_ids }));
  t.strictSame(statuses(), ['cancelled', 'approved']);
  office.given(cancelLoan(own(loan)));
  office.given(AssetArchive.archive({ id: office.laptop.id, departed_ids }));
  t.strictSame(statuses(), ['cancelled', 'cancelled']);
});

/** The generator of Park and Miller: whole numbers below a bound, the same for the same seed. */
function drawing(seed: number): (bound: number) => number {
  let last = seed * 7919;
  return (bound) => {
    last = (last * 48_271) % 2_147_483_647;
    return last % bound;
  };
}

/** The days of June on which the laptop is taken, worked out from the loans alone. Day 30 stands for all later ones. */
function takenDays(loans, today: number, departed_ids: string[]): number[] {
  return loans.flatMap(({ loan_status, user_id, start_date, due_date }) => {
    const isOut = loan_status === 'borrowed';
    if (!isOut && (loan_status !== 'approved' || departed_ids.includes(user_id))) return [];
    const days = daysOf({ from: start_date ?? june(today), until: due_date }, today);
    return isOut && days.length === 0 ? [today] : days;
  });
}

function daysOf({ from, until }, today: number): number[] {
  const days = Array.from({ length: 30 }, (_, index) => index + 1);
  return days.filter((day) => day >= today && june(day) >= from && (until === null || june(day) < until));
}

t.test('every command and the availability query agree with a calendar, whatever has happened', async (t) => {
  const disagreements = [];
  const seen = new Set();
  for (let seed = 1; seed <= 100; seed++) {
    const draw = drawing(seed);
    const office = new Office();
    const asset_id = office.laptop.id;
    const people = ['ana', 'budi', 'citra'].map((name) => office.newActor(name));
    const loanIds = [];
    let departed_ids = [];
    for (let turn = 0; turn < 120; turn++) {
      const today = 1 + Math.floor(turn / 6);
      const now = june(today);
      office.now = now;
      if (draw(15) === 0) departed_ids = people.filter(() => draw(3) === 0).map(({ user_id }) => user_id);
      if (draw(8) === 0)
        office.when(updateAsset({ id: asset_id, current_status: ASSET_STATUSES[draw(12)] ?? 'active' }));
      const asset = mustGet(office.state, Assets, asset_id);
      const loans = loanIds.map((id) => mustGet(office.state, Loans, id));

      const compare = (action, command, period, loan_id?) => {
        const others = loans.filter(({ id }) => id !== loan_id);
        const taken = takenDays(others, today, departed_ids);
        const days = daysOf(period, today);
        const needsHandover = days.includes(today) && asset.current_loan_id !== loan_id;
        const isInService = needsHandover
          ? asset.current_status === 'active'
          : asset.current_status !== 'decommissioned';
        const isFree = isInService && !days.some((day) => taken.includes(day));
        const isShownFree = !obstacleTo(office.state, { asset, period, now, loan_id, departed_ids });
        const { verdict, answer } = office.when(command);
        seen.add(`${action} ${verdict}`);
        if (isShownFree !== isFree || verdict !== (isFree ? 'ACCEPTED' : 'ASSET_UNAVAILABLE')) {
          disagreements.push({ seed, turn, action, isFree, isShownFree, verdict });
        }
        return answer;
      };

      const loan = loans.at(-1 - draw(5));
      if (!loan || draw(3) === 0 || departed_ids.includes(loan.user_id)) {
        office.actor = people[draw(3)];
        const first = today + draw(2) * draw(5);
        const period = { from: june(first), until: draw(10) === 0 ? null : june(first + 1 + draw(3)) };
        const request = requestLoan({
          asset_id,
          start_date: period.from,
          due_date: period.until,
          departed_ids,
        });
        const asked = compare('request', request, period);
        if (asked) loanIds.push(asked.id);
        continue;
      }

      office.actor = people.find(({ user_id }) => user_id === loan.user_id);
      const { id, loan_status, start_date, due_date } = loan;
      const input = { ...own(loan), departed_ids };
      const isOver = due_date !== null && due_date <= now;
      const isBooked = loan_status === 'approved' || loan_status === 'borrowed';
      const later = june(today + 1 + draw(6));
      if (loan_status === 'pending' && !isOver) {
        compare('approve', approveLoan(input), { from: start_date, until: due_date }, id);
      } else if (loan_status === 'approved' && start_date <= now && !isOver) {
        compare('start', startLoan(input), { from: now, until: due_date }, id);
      } else if (isBooked && due_date !== null && later > due_date && draw(2) === 0) {
        compare('extend', extendLoan({ ...input, due_date: later }), { from: due_date, until: later }, id);
      } else if (loan_status === 'borrowed') {
        office.given(returnLoan(input));
      }
    }

    const loans = loanIds.map((id) => mustGet(office.state, Loans, id));
    const isFree = takenDays(loans, 20, departed_ids).length === 0;
    const { verdict } = office.when(AssetArchive.archive({ id: asset_id, departed_ids }));
    seen.add(`archive ${verdict}`);
    if (verdict !== (isFree ? 'ACCEPTED' : 'INVALID_STATE')) disagreements.push({ seed, isFree, verdict });
  }
  t.strictSame(disagreements, []);
  t.equal(seen.size, 10, 'each of the five commands was both accepted and refused');
});
