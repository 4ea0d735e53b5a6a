import { execFileSync, spawnSync } from 'node:child_process';

const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;

export const NEEDS_POPPLER = {
  skip: spawnSync('pdftotext', ['-v']).error && 'poppler-utils is not installed',
};

export function textOfPdf(input: Buffer) {
  return execFileSync('pdftotext', ['-layout', '-', '-'], { input, maxBuffer: MAX_OUTPUT_BYTES }).toString();
}

export function pictureOfPdf(input: Buffer) {
  return execFileSync('pdftoppm', ['-png', '-r', '300', '-singlefile', '-'], {
    input,
    maxBuffer: MAX_OUTPUT_BYTES,
  });
}
