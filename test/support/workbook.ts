import { readSheets } from '@gudang/files/reading/sheets';

/** The lines of each sheet. */
export async function sheetsOf(bytes: Buffer) {
  const sheets = [];
  for (const sheet of await readSheets(bytes, {})) sheets.push(await sheet.read());
  return sheets;
}
