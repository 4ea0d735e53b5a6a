// The headers that each field goes by: in English, in Indonesian, and in the exports of other systems.
// Commas part the ranks, best first. Bars join names of one rank, between which no choice is made in silence.
import type { Target } from '../target.ts';

const CLOSING_STOCK =
  'stok akhir|saldo akhir|stock akhir|qty akhir|persediaan akhir|closing stock|closing qty|closing balance|closing quantity|ending stock|ending balance|ending inventory|balance qty|saldo qty|saldo unit|saldo akhir qty|stok akhir qty|akhir|closing';
const PRESENT_STOCK =
  'qty|kuantitas|current stock|qty on hand|quantity on hand|on hand quantity|stock on hand|on hand|stock|stok|sisa stok|stok sisa|sisa|saldo|balance|jumlah stok|stok saat ini|stok barang|stock qty|stock quantity|actual qty|variant inventory qty|inventory quantity|current quantity|kts';
export const OPENING_STOCK =
  'opening stock|stok awal|stock awal|saldo awal|opening qty|opening balance|saldo awal qty|awal';
export const WEIGHT = 'berat|weight|net weight';
const COST =
  'cost,cost price,harga pokok,harga pokok satuan,hpp,harga modal,harga beli,purchase price,buying price,purchase cost,purchase rate,cost per unit,cost per item,default unit cost,average cost,avg cost,valuation rate,standard price,biaya satuan,modal';
const GOODS_NAME =
  'product name,item name,nama barang,nama produk,nama item,part name,title,product title,product,item,barang,produk';

const USUAL_NAMES: Record<string, string> = {
  sku: 'product code,item code,stock code,kode barang,kode produk,part number,code,kode,variant sku,product sku,item sku,kode sku,internal reference,product internal reference,default code,ipn,internal part number,kode item,kode brg,kd barang,item number,item no,part no,no barang,article number',
  code: 'kode,supplier code,customer code,kode pemasok,kode supplier,kode pelanggan,vendor code,kode vendor,kode customer',
  asset_code:
    'asset tag,kode aset,code,kode,tag,asset number,asset id,nomor aset,no aset,kode inventaris,no inventaris,kode barang',
  name: `nama,${GOODS_NAME},asset name,nama aset`,
  category:
    'kategori,category name,item group,categories,product category,categ id,reporting category,kategori barang,kategori produk,kelompok,kelompok barang,golongan,jenis barang,asset category',
  description:
    'deskripsi,keterangan,notes,catatan,body html,sales description,item description,product description,short description',
  barcodes: 'barcode,gtin,ean,ean13,upc,variant barcode,kode batang,gtin upc ean or isbn',
  packs: 'pack sizes',
  price:
    'selling price|harga jual|sales price|regular price|price,variant price,standard selling rate,standard rate,harga jual satuan,retail price,list price,unit price,harga satuan|harga,harga eceran,sale price',
  unit_cost: `unit cost,${COST}`,
  unit: 'satuan,unit of measure,uom,default unit of measure,stock uom,usage unit,unit name,part unit,part unit name,units,uom id,base unit,satuan barang,sat',
  min_stock:
    'minimum stock,stok minimum,stok minimal,reorder level,reorder point,min qty,min amount,low stock amount,minimum quantity,min stok,stok min,safety stock,stock alert count',
  quantity: `${CLOSING_STOCK}|quantity,${PRESENT_STOCK},in stock,total stock,total instock,stok total,total stok,qty available,jumlah barang,banyaknya,jumlah|jml|${OPENING_STOCK}`,
  date: 'tanggal,transaction date,received date,receipt date,tanggal terima',
  expiry_date:
    'expiry,expiration date,kedaluwarsa,kadaluarsa,tanggal kedaluwarsa,tanggal kadaluarsa,exp date,best before',
  serial_number: 'serial,serial no,nomor seri,no seri',
  current_status: 'status',
  asset_condition: 'condition,kondisi',
  phone: 'phone number,telephone,telepon,no telepon,no hp,telp,no telp,mobile,mobile no,mobile phone',
  email: 'email address,surel,email id',
  address: 'alamat,billing address',
  bank_name: 'bank,nama bank',
  bank_account_number: 'account number,bank account,nomor rekening,no rekening',
  supplier: 'supplier code,pemasok,kode pemasok,vendor',
  supplier_lot_no:
    'lot code,lot no,lot number,lot,batch,batch no,nomor lot,kode lot,batch number,no lot,no batch',
  item_type: 'item type code,item,jenis,jenis barang',
  grade: 'item grade,grade code,mutu',
  warehouse: 'warehouse code,gudang,kode gudang',
  location: 'warehouse location,bin,lokasi,rak',
  currency: 'currency code,mata uang',
};

const PARTY_NAME =
  'nama,supplier name,customer name,company,company name,vendor name,display name,nama supplier,nama pemasok,nama pelanggan,nama perusahaan,contact name,supplier,customer,vendor,pemasok,pelanggan';

const NAMES_BY_KIND: Record<string, Record<string, string>> = {
  suppliers: { name: PARTY_NAME },
  customers: { name: PARTY_NAME },
  assets: { name: `nama,asset name,nama aset,${GOODS_NAME},model name,model` },
  stock: { quantity: `${USUAL_NAMES.quantity},berat` },
  lots: {
    quantity: `${USUAL_NAMES.quantity}|${WEIGHT}`,
    // A file of lots lists what was bought, so its plain price is what was paid.
    unit_cost: `unit cost,${COST},unit price|price,harga satuan|harga`,
  },
};

/** Headers that might be a field's. They are only ever suggested, and only for a field that is needed. */
export const LIKELY_NAMES: Record<string, RegExp> = {
  sku: /sku|^(article|artikel|ref|reference|mpn|plu)$|^(item|product|part|material)(id|code|no|number)/,
  name: /^(?!.*(supplier|vendor|brand|manufacturer|category|option|attribute|user|file))(.*(name|nama|title)|(item|product)?description$|uraian|deskripsi|keterangan)/,
  category: /categor|kategori|^(product|item)?(type|group|family)$|^jenis$/,
  price:
    /^(?!.*(cost|purchas|buy|suppl|vendor|beli|pokok|modal|total|jumlah|compare|date|orderdetail|dis[ck]|000|ribu|juta|thousand|million|per\d))(.*(price|harga)|rate$|mrp$)/,
  quantity:
    /^(?!.*(min|max|order|reserv|masuk|keluar|value|nilai|code|kode|uom|status|alert|^(in|out)|(in|out)$)).*(qty|quantity|stock|stok|onhand|available)/,
};

/** Headers are compared by their letters and digits alone, whatever their case. */
export function looseForm(header: string): string {
  return header
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** A field's names in their loose form, by rank. */
export function ranksOf({ name, kind }: Target, field: string): string[][] {
  const usual = NAMES_BY_KIND[name]?.[field] ?? USUAL_NAMES[field] ?? '';
  const own = kind.headers?.[field];
  const listed = [...(own ? [field, ...own] : []), ...usual.split(',')];
  const ranks = listed.map((rank) => rank.split('|').map(looseForm).filter(Boolean));
  const ownName = looseForm(field);
  return ranks.flat().includes(ownName) ? ranks : [[ownName], ...ranks];
}
