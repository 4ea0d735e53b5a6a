import t from 'tap';
import { AssetCategories } from '../master-data/kinds.ts';
import { Office } from '../testing/office.ts';
import { sameFields } from '../testing/same-fields.ts';
import { approveLoan, returnLoan, startLoan } from './lending.ts';
import { AssetArchive, updateAsset } from './register.ts';

t.test("an asset's code and serial number are unique, whatever their case", async (t) => {
  const office = new Office();
  t.equal(office.when(office.createAsset('a-1', 'S-2')).verdict, 'DUPLICATE_ENTRY');
  t.equal(office.when(office.createAsset('A-2', 's-1')).verdict, 'DUPLICATE_ENTRY');
});

t.test('a changed serial number is free for another asset', async (t) => {
  const office = new Office();
  office.given(updateAsset({ id: office.laptop.id, serial_number: 'S-2' }));
  t.equal(office.when(office.createAsset('A-2', 'S-1')).verdict, 'ACCEPTED');
  t.equal(office.when(office.createAsset('A-3', 'S-2')).verdict, 'DUPLICATE_ENTRY');
});

t.test('an asset is archived only when no loan is approved or out, and is then lent no more', async (t) => {
  const office = new Office();
  const archive = AssetArchive.archive({ id: office.laptop.id });
  const { id } = office.loanThrough([approveLoan]);
  t.equal(office.when(archive).verdict, 'INVALID_STATE');
  office.given(startLoan({ id, is_manager: false }));
  t.equal(office.when(archive).verdict, 'INVALID_STATE');
  office.given(returnLoan({ id, is_manager: false }));
  sameFields(t, office.given(archive), { is_archived: true, holder_user_id: null });
  t.equal(office.when(office.request()).verdict, 'ASSET_UNAVAILABLE');
});

t.test('an asset is not restored into an archived category', async (t) => {
  const office = new Office();
  office.given(AssetArchive.archive(office.laptop));
  office.given(AssetCategories.archive.archive(office.category));
  t.equal(office.when(AssetArchive.restore(office.laptop)).verdict, 'INVALID_STATE');
  office.given(AssetCategories.archive.restore(office.category));
  t.equal(office.when(AssetArchive.restore(office.laptop)).verdict, 'ACCEPTED');
});
