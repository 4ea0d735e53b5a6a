import { execFileSync, spawnSync } from 'node:child_process';

export const NEEDS_POPPLER = {
  skip: spawnSync('pdftotext', ['-v']).error && 'poppler-utils is not installed',
};

export function textOfPdf(input: Buffer) {
  return execFileSync('pdftotext', ['-layout', '-', '-'], { input, maxBuffer: 1 << 26 }).toString();
}

export function pictureOfPdf(input: Buffer) {
  return execFileSync('pdftoppm', ['-png', '-r', '300', '-singlefile', '-'], { input, maxBuffer: 1 << 26 });
}
