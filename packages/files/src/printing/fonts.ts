import { createRequire } from 'node:module';
import type { Font } from 'fontkit';

export interface TextStyle {
  size: number;
  is_bold?: boolean;
}

interface Face {
  path: string;
  font: Font;
}

/** A stretch of text that one font can draw. */
export interface Run extends Face {
  text: string;
  width: number;
}

const FILES = {
  regular: 'noto-sans/400Regular/NotoSans_400Regular.ttf',
  bold: 'noto-sans/700Bold/NotoSans_700Bold.ttf',
  chinese: 'noto-sans-sc/400Regular/NotoSansSC_400Regular.ttf',
};

const faces = new Map<string, Face>();

export function faceOf(name: keyof typeof FILES): Face {
  let face = faces.get(name);
  if (!face) {
    const load = createRequire(import.meta.url);
    const { openSync }: typeof import('fontkit') = load('fontkit');
    const path = load.resolve(`@expo-google-fonts/${FILES[name]}`);
    face = { path, font: openSync(path) as Font };
    faces.set(name, face);
  }
  return face;
}

/** Splits one line by font, and cuts it short with an ellipsis if it is wider than `maxWidth`. */
export function runsOf(text: string, { size, is_bold }: TextStyle, maxWidth: number): Run[] {
  const main = faceOf(is_bold ? 'bold' : 'regular');
  const measure = (character: string): Run => {
    const code = character.codePointAt(0) ?? 0;
    const face = main.font.hasGlyphForCodePoint(code) ? main : faceOf('chinese');
    return {
      ...face,
      text: character,
      width: (face.font.glyphForCodePoint(code).advanceWidth * size) / face.font.unitsPerEm,
    };
  };
  const letters = [
    ...text
      .normalize('NFC')
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .slice(0, 500)
      .toWellFormed(),
  ].map(measure);
  let width = letters.reduce((sum, letter) => sum + letter.width, 0);
  if (width > maxWidth) {
    const ellipsis = measure('…');
    while (letters.length > 0 && width + ellipsis.width > maxWidth) width -= letters.pop()?.width ?? 0;
    letters.push(ellipsis);
  }
  const runs: Run[] = [];
  for (const letter of letters) {
    const last = runs.at(-1);
    if (last?.font !== letter.font) runs.push(letter);
    else Object.assign(last, { text: last.text + letter.text, width: last.width + letter.width });
  }
  return runs;
}

/** `y` is the baseline. */
export function drawRuns(pdf: PDFKit.PDFDocument, runs: Run[], size: number, x: number, y: number): void {
  let left = x;
  for (const { path, text, width } of runs) {
    pdf.font(path).fontSize(size).text(text, left, y, { lineBreak: false, baseline: 'alphabetic' });
    left += width;
  }
}

export async function newPdf(options: PDFKit.PDFDocumentOptions): Promise<PDFKit.PDFDocument> {
  const { default: Pdf } = await import('pdfkit');
  return new Pdf({ ...options, font: faceOf('regular').path, margin: 0, autoFirstPage: false });
}
