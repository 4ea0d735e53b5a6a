import type { TextStyle } from './fonts.ts';

export interface LabelContent {
  code: string;
  title: string;
  lines: string[];
}

/** 100 by 60 mm, in the dots of a 203 dpi printer. Every bar is a whole number of them. */
export const LABEL = { width: 800, height: 480, margin: 32, dots_per_mm: 8 };

const QR_SIDE = 232;
/** From the label's top edge, and from its right. */
const QR_INSET = 40;

const BARS_TOP = 312;
const BARS_HEIGHT = 96;
/** The blank space that a scanner needs on each side of the bars. */
const QUIET_MODULES = 10;
const NARROWEST_MODULE = 2;
const WIDEST_MODULE = 4;
const SAFE_IN_CODE_128 = /^[\w ./#:+-]+$/;

const MAX_LINES = 6;

export type Box = [x: number, y: number, width: number, height: number];

interface Barcode {
  x: number;
  y: number;
  /** The width of the narrowest bar, or the side of a QR code's square. */
  module: number;
  height: number;
  /** What is printed black. */
  boxes: Box[];
}

interface PlacedText extends TextStyle {
  text: string;
  x: number;
  /** The baseline. */
  y: number;
  max_width: number;
}

export interface LabelLayout {
  texts: PlacedText[];
  qr: Barcode;
  /** Absent if the code is too long to scan, or holds what a Code 128 cannot carry safely. */
  bars: Barcode | undefined;
}

async function qrCodeOf(code: string): Promise<Barcode> {
  const { default: bwip } = await import('bwip-js');
  const [symbol] = bwip.raw('qrcode', code, 'eclevel=M');
  if (!symbol || !('pixs' in symbol)) throw new Error('bwip-js gave no QR code');
  const { pixs: squares, pixx: squaresInRow } = symbol;

  const module = Math.floor(QR_SIDE / squaresInRow);
  const side = module * squaresInRow;
  const x = LABEL.width - QR_INSET - side;
  const y = QR_INSET;
  const boxes = squares.flatMap((isDark, index): Box[] => {
    const column = index % squaresInRow;
    const row = Math.floor(index / squaresInRow);
    return isDark ? [[x + column * module, y + row * module, module, module]] : [];
  });
  return { x, y, module, height: side, boxes };
}

async function code128Of(code: string): Promise<Barcode | undefined> {
  if (!SAFE_IN_CODE_128.test(code)) return undefined;
  const { default: bwip } = await import('bwip-js');
  const [symbol] = bwip.raw('code128', code, {});
  if (!symbol || !('sbs' in symbol)) throw new Error('bwip-js gave no Code 128');
  // In modules: a bar, a space, a bar, and so on.
  const widths = symbol.sbs;

  const modules = widths.reduce((sum, width) => sum + width, 0);
  const module = Math.min(WIDEST_MODULE, Math.floor(LABEL.width / (modules + 2 * QUIET_MODULES)));
  if (module < NARROWEST_MODULE) return undefined;

  const x = Math.floor((LABEL.width - modules * module) / 2);
  const boxes: Box[] = [];
  let left = x;
  for (const [index, width] of widths.entries()) {
    const isBar = index % 2 === 0;
    if (isBar) boxes.push([left, BARS_TOP, width * module, BARS_HEIGHT]);
    left += width * module;
  }
  return { x, y: BARS_TOP, module, height: BARS_HEIGHT, boxes };
}

function textsOf({ code, title, lines }: LabelContent): PlacedText[] {
  const x = LABEL.margin;
  const fullWidth = LABEL.width - 2 * LABEL.margin;
  const besideQrCode = fullWidth - QR_SIDE - QR_INSET;
  const details = lines
    .slice(0, MAX_LINES)
    .map((text, index) => ({ text, x, y: 114 + 34 * index, size: 25, max_width: besideQrCode }));
  return [
    { text: title, x, y: 70, size: 38, is_bold: true, max_width: besideQrCode },
    ...details,
    { text: code, x, y: 452, size: code.length > 32 ? 18 : 32, is_bold: true, max_width: fullWidth },
  ];
}

export async function layOut(content: LabelContent): Promise<LabelLayout> {
  return {
    texts: textsOf(content),
    qr: await qrCodeOf(content.code),
    bars: await code128Of(content.code),
  };
}
