import { createRequire } from 'node:module';
import type { Font } from 'fontkit';
import { type DirectedText, directedCharacters, fromLeftToRight, isRightToLeft } from './direction.ts';
import { noteMissing } from './missing-characters.ts';

export interface TextStyle {
  size: number;
  is_bold?: boolean;
}

interface Face {
  path: string;
  font: Font;
}

/** A stretch of text that one font can draw, in one direction. */
export interface Run extends Face, DirectedText {
  width: number;
}

const FILES = {
  regular: 'noto-sans/400Regular/NotoSans_400Regular.ttf',
  bold: 'noto-sans/700Bold/NotoSans_700Bold.ttf',
  chinese: 'noto-sans-sc/400Regular/NotoSansSC_400Regular.ttf',
  korean: 'noto-sans-kr/400Regular/NotoSansKR_400Regular.ttf',
  thai: 'noto-sans-thai/400Regular/NotoSansThai_400Regular.ttf',
  arabic: 'noto-sans-arabic/400Regular/NotoSansArabic_400Regular.ttf',
};

const KOREAN = /\p{Script=Hangul}/u;
const THAI = /[\u0e00-\u0e7f]/;
const ARABIC = /[\u0600-\u06ff\p{Script=Arabic}]/u;
/** The blocks of Hebrew, Arabic, Syriac, Thaana and their neighbours. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufb4f\p{Script=Arabic}]/u;
/** In these, and in the scripts of India, Tibet, Myanmar and Cambodia, a letter's form or place depends on its neighbours. */
const SHAPED = new RegExp(`${RIGHT_TO_LEFT.source}|[\\u0900-\\u0dff\\u0f00-\\u109f\\u1780-\\u17ff]`, 'u');
/** These choose how the letters around them join, so they must stay in the same run. */
const JOINER = /^[\u200c\u200d]$/;

const MAX_LINE_LENGTH = 500;

const load = createRequire(import.meta.url);
const faces = new Map<string, Face>();
let segmenter: Intl.Segmenter | undefined;
let extraPaths: string[] = [];
let extraFaces: Face[] | undefined;

function openFace(path: string): Face {
  const { openSync }: typeof import('fontkit') = load('fontkit');
  // No file that gets this far is a collection of fonts.
  return { path, font: openSync(path) as Font };
}

/** Whether the file is one TrueType or OpenType font, with outlines that a PDF can embed. */
export function isUsableFont(path: string): boolean {
  try {
    const { font } = openFace(path);
    font.createSubset().encode();
    return font.type === 'TTF';
  } catch {
    return false;
  }
}

/** Names the files to try, in this order, for a character that our own fonts lack. */
export function setExtraFonts(paths: string[]): void {
  extraPaths = paths;
  extraFaces = undefined;
}

/** Loads a font when it is first needed, so that a process that prints nothing does not pay for it. */
function faceOf(name: keyof typeof FILES): Face {
  let face = faces.get(name);
  if (!face) {
    face = openFace(load.resolve(`@expo-google-fonts/${FILES[name]}`));
    faces.set(name, face);
  }
  return face;
}

function has({ font }: Face, character: string): boolean {
  return font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0);
}

function ownFallbackFor(character: string): Face {
  if (KOREAN.test(character)) return faceOf('korean');
  if (THAI.test(character)) return faceOf('thai');
  return faceOf(ARABIC.test(character) ? 'arabic' : 'chinese');
}

/** For a character that the main font lacks. One that no font has is drawn as a box. */
function fallbackFor(character: string): Face {
  const own = ownFallbackFor(character);
  if (has(own, character)) return own;
  extraFaces ??= extraPaths.map(openFace);
  return extraFaces.find((face) => has(face, character)) ?? own;
}

function runOfCharacter(character: string, { size, is_bold }: TextStyle, level = 0): Run {
  const code = character.codePointAt(0) ?? 0;
  const main = faceOf(is_bold ? 'bold' : 'regular');
  const { path, font } = main.font.hasGlyphForCodePoint(code) ? main : fallbackFor(character);
  const width = (font.glyphForCodePoint(code).advanceWidth * size) / font.unitsPerEm;
  return { path, font, text: character, level, width };
}

function onOneLine(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .slice(0, MAX_LINE_LENGTH)
    .toWellFormed();
}

/** Each letter with its marks. */
export function graphemesOf(text: string): string[] {
  segmenter ??= new Intl.Segmenter('en', { granularity: 'grapheme' });
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

export function widthOfRuns(runs: Run[]): number {
  return runs.reduce((sum, run) => sum + run.width, 0);
}

function joinedByFont(letters: Run[], mayJoin: (last: Run, next: Run) => boolean = () => true): Run[] {
  const runs: Run[] = [];
  for (const letter of letters) {
    const last = runs.at(-1);
    if (last?.font === letter.font && mayJoin(last, letter)) {
      last.text += letter.text;
      last.width += letter.width;
    } else {
      runs.push(letter);
    }
  }
  return runs;
}

/** fontkit sets all of a right-to-left script that way, digits too, and nothing else. Where that is wrong, characters stay apart. */
function isSetInItsDirection(run: Run): boolean {
  return isRightToLeft(run) === RIGHT_TO_LEFT.test(run.text);
}

/** fontkit shapes a whole run by the rules of its first letter's script. */
function mayBeShapedTogether(last: Run, next: Run): boolean {
  return (
    last.level === next.level &&
    isSetInItsDirection(next) &&
    SHAPED.test(last.text) === SHAPED.test(next.text)
  );
}

/** A letter that takes its form and its width from its neighbours is measured in its word. */
function shapedRuns(line: string, style: TextStyle): Run[] {
  const letters: Run[] = [];
  for (const { text, level } of directedCharacters(line)) {
    const last = letters.at(-1);
    if (last && JOINER.test(text)) last.text += text;
    else letters.push(runOfCharacter(text, style, level));
  }
  return joinedByFont(letters, mayBeShapedTogether).map((run) => {
    if (!SHAPED.test(run.text)) return run;
    const { advanceWidth } = run.font.layout(run.text);
    return { ...run, width: (advanceWidth * style.size) / run.font.unitsPerEm };
  });
}

function shapedRunsWithin(line: string, style: TextStyle, maxWidth: number): Run[] {
  const whole = shapedRuns(line, style);
  if (widthOfRuns(whole) <= maxWidth) return whole;

  // A consonant that lost its vowel sign would read as another syllable.
  const characters = graphemesOf(line);
  const cutTo = (length: number): Run[] => shapedRuns(`${characters.slice(0, length).join('')}…`, style);
  let fitting = 0;
  let tooLong = characters.length;
  while (tooLong - fitting > 1) {
    const middle = Math.floor((fitting + tooLong) / 2);
    if (widthOfRuns(cutTo(middle)) <= maxWidth) fitting = middle;
    else tooLong = middle;
  }
  return cutTo(fitting);
}

/** Splits one line by font, in the order of reading, and cuts it short with an ellipsis if it is wider than `maxWidth`. */
export function runsOf(text: string, style: TextStyle, maxWidth: number): Run[] {
  const line = onOneLine(text);
  if (SHAPED.test(line)) return shapedRunsWithin(line, style, maxWidth);

  const letters = [...line].map((character) => runOfCharacter(character, style));
  let width = widthOfRuns(letters);
  if (width > maxWidth) {
    const ellipsis = runOfCharacter('…', style);
    while (letters.length > 0 && width + ellipsis.width > maxWidth) {
      width -= letters.pop()?.width ?? 0;
    }
    letters.push(ellipsis);
  }
  return joinedByFont(letters);
}

function noteBoxesIn(runs: Run[]): void {
  for (const run of runs) {
    for (const character of run.text) {
      if (!has(run, character)) noteMissing(character);
    }
  }
}

export function drawRuns(
  pdf: PDFKit.PDFDocument,
  runs: Run[],
  size: number,
  x: number,
  baseline: number,
): void {
  noteBoxesIn(runs);
  let left = x;
  for (const { path, text, width } of fromLeftToRight(runs)) {
    pdf.font(path).fontSize(size).text(text, left, baseline, { lineBreak: false, baseline: 'alphabetic' });
    left += width;
  }
}

/** The same as SVG paths, one for each glyph. */
export function outlinesOfRuns(runs: Run[], size: number, x: number, baseline: number): string[] {
  noteBoxesIn(runs);
  const outlines: string[] = [];
  let left = x;
  for (const { font, text } of fromLeftToRight(runs)) {
    const scale = size / font.unitsPerEm;
    const { glyphs, positions } = font.layout(text);
    for (const [index, glyph] of glyphs.entries()) {
      const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[index] ?? {};
      const placed = glyph.path.translate(xOffset, yOffset).scale(scale, -scale).translate(left, baseline);
      outlines.push(placed.toSVG());
      left += xAdvance * scale;
    }
  }
  return outlines;
}

export async function newPdf(options: PDFKit.PDFDocumentOptions): Promise<PDFKit.PDFDocument> {
  const { default: Pdf } = await import('pdfkit');
  return new Pdf({ ...options, font: faceOf('regular').path, margin: 0, autoFirstPage: false });
}
