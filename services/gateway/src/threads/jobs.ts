// What a file thread can do. Each job loads its own code, so that a thread starts quickly and stays small.
import type { Paper } from '@gudang/files/papers/paper';
import type { Genealogy } from '@gudang/files/printing/genealogy';
import type { LabelContent } from '@gudang/files/printing/label-layout';
import type { LABEL_TYPES } from '@gudang/files/printing/labels';
import type { PrintedSheet, Sheet } from '@gudang/files/writing/sheet';
import type { Query } from '@gudang/imports/options';
import type { ReadFile } from '@gudang/imports/read-file';
import type { Tenant } from '@gudang/imports/target';

/** These give one result. A Buffer arrives on another thread as a plain Uint8Array. */
export const JOBS = {
  async label(content: LabelContent, format: keyof typeof LABEL_TYPES, copies: number): Promise<Uint8Array> {
    const { renderLabel } = await import('@gudang/files/printing/labels');
    return renderLabel(content, format, copies);
  },
  async genealogy(genealogy: Genealogy): Promise<string> {
    const { drawGenealogy } = await import('@gudang/files/printing/genealogy');
    return drawGenealogy(genealogy);
  },
  async paper(paper: Paper): Promise<Uint8Array> {
    const { drawPaper } = await import('@gudang/files/papers/draw-paper');
    return drawPaper(paper);
  },
  async readImport(kindName: string, file: Uint8Array, query: Query, tenant: Tenant): Promise<ReadFile> {
    const { readImport } = await import('@gudang/imports/read-file');
    const bytes = Buffer.from(file.buffer, file.byteOffset, file.byteLength);
    return readImport(kindName, bytes, query, tenant);
  },
};

/** These take rows and give bytes, a little at a time. */
export const SHEET_WRITERS = {
  async *xlsx(sheet: Sheet): AsyncGenerator<Uint8Array> {
    const { xlsxOf } = await import('@gudang/files/writing/xlsx');
    yield* xlsxOf(sheet);
  },
  async *pdf(sheet: PrintedSheet): AsyncGenerator<Uint8Array> {
    const { pdfOf } = await import('@gudang/files/writing/pdf');
    yield* pdfOf(sheet);
  },
};

export type Jobs = typeof JOBS;
export type SheetWriters = typeof SHEET_WRITERS;
