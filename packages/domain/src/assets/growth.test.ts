import t from 'tap';
import { june, Office } from '../testing/office.ts';
import { bytesWrittenBy } from '../testing/sizes.ts';
import { approveLoan, markOverdue, requestLoan, returnLoan, startLoan } from './lending.ts';

t.test('with 3,000 loans out, a step writes little and a check finds just the late ones', async (t) => {
  const office = new Office();
  const ids = Array.from({ length: 3000 }, (_, index) => {
    const asset = office.given(office.createAsset(`B-${index}`, `T-${index}`));
    const due_date = june(index % 1000 === 0 ? 2 : 9);
    const { id } = office.given(requestLoan({ asset_id: asset.id, due_date }));
    for (const step of [approveLoan, startLoan]) office.given(step({ id, is_manager: false }));
    return id;
  });
  t.ok(bytesWrittenBy(office, returnLoan({ id: ids[1500], is_manager: false })) < 10_000);
  office.now = june(3);
  t.strictSame(
    office.given(markOverdue({})).data.map(({ id }) => id),
    [ids[0], ids[1000], ids[2000]],
  );
});
