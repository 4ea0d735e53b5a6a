import { approveLoan, requestLoan, returnLoan, startLoan } from '@gudang/domain/assets/lending';
import { createAsset } from '@gudang/domain/assets/register';
import { AssetCategories } from '@gudang/domain/master-data/kinds';
import type { Act, Stage } from './stage.ts';

const EQUIPMENT = ['Precision scale', 'Moisture meter', 'Barcode scanner', 'Vacuum sealer'];

/** Something is borrowed every fortnight and comes back in a week. The last loan is left out, and late. */
export async function equipment({ run, day }: Stage): Promise<Act> {
  const { id: category_id } = await run(AssetCategories.create({ code: null, name: 'Field equipment' }));
  const assets = await Promise.all(
    EQUIPMENT.map((name, index) =>
      run(
        createAsset({
          asset_code: `EQ-00${index + 1}`,
          name,
          serial_number: `SN${48_210 + index}`,
          category_id,
        }),
      ),
    ),
  );
  const assetFor = (turn: number): string => assets[turn % assets.length]?.id ?? '';
  let loan = { id: '', is_manager: true };
  return {
    async playDay(number) {
      if (number === 364) {
        const { id } = await run(
          requestLoan({ asset_id: assetFor(0), start_date: day(10), due_date: day(14), notes: 'Farm visit' }),
        );
        await run(approveLoan({ ...loan, id }));
      } else if (number % 14 === 0) {
        loan = {
          ...loan,
          id: (await run(requestLoan({ asset_id: assetFor(number / 14), due_date: day(7) }))).id,
        };
        await run(approveLoan(loan));
        await run(startLoan(loan));
      } else if (number % 14 === 6 && number < 350) await run(returnLoan(loan));
    },
    suggestions: () => [
      ['/loans?status=overdue', 'equipment that should be back'],
      [`/assets/${assetFor(0)}/availability`, 'a booking ahead'],
    ],
  };
}
