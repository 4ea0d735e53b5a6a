import type { Bars } from '@gudang/domain/values/bars';
import type { TextStyle } from './fonts.ts';

export interface LabelContent {
  code: string;
  title: string;
  lines: string[];
  bars?: Bars | null;
}

/** Lengths are in the dots of a 203 dpi printer. Every bar is a whole number of them. */
export const DOTS_PER_MM = 8;

interface LabelSize {
  width: number;
  height: number;
  bars_top: number;
  bars_height: number;
}

/** 100 by 60 mm. */
const USUAL: LabelSize = { width: 800, height: 480, bars_top: 312, bars_height: 96 };
/** 150 by 100 mm. A GTIN, a date and a batch take up to 110 mm at the narrowest bar that GS1 allows. */
const LARGE: LabelSize = { width: 1200, height: 800, bars_top: 400, bars_height: 256 };

const MARGIN = 32;

const QR_SIDE = 232;
/** From the label's top edge, and from its right. */
const QR_INSET = 40;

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

type Symbology = Bars['symbology'] | 'code128';

export interface LinearBarcode extends Barcode {
  symbology: Symbology;
  data: string;
}

export interface LabelLayout {
  width: number;
  height: number;
  texts: PlacedText[];
  qr: Barcode;
  /** Absent if the code is too long to scan, or holds what a Code 128 cannot carry safely. */
  bars: LinearBarcode | undefined;
}

async function qrCodeOf(code: string, size: LabelSize): Promise<Barcode> {
  const { default: bwip } = await import('bwip-js');
  const [symbol] = bwip.raw('qrcode', code, 'eclevel=M');
  if (!symbol || !('pixs' in symbol)) throw new Error('bwip-js gave no QR code');
  const { pixs: squares, pixx: squaresInRow } = symbol;

  const module = Math.floor(QR_SIDE / squaresInRow);
  const side = module * squaresInRow;
  const x = size.width - QR_INSET - side;
  const y = QR_INSET;
  const boxes = squares.flatMap((isDark, index): Box[] => {
    const column = index % squaresInRow;
    const row = Math.floor(index / squaresInRow);
    return isDark ? [[x + column * module, y + row * module, module, module]] : [];
  });
  return { x, y, module, height: side, boxes };
}

async function barsOf({ code, bars }: LabelContent, size: LabelSize): Promise<LinearBarcode | undefined> {
  if (!bars && !SAFE_IN_CODE_128.test(code)) return undefined;
  const { symbology, data } = bars ?? { symbology: 'code128' as const, data: code };
  const { default: bwip } = await import('bwip-js');
  const [symbol] = bwip.raw(symbology, data, {});
  if (!symbol || !('sbs' in symbol)) throw new Error(`bwip-js gave no ${symbology}`);
  // In modules: a bar, a space, a bar, and so on.
  const widths = symbol.sbs;

  const modules = widths.reduce((sum, width) => sum + width, 0);
  const module = Math.min(WIDEST_MODULE, Math.floor(size.width / (modules + 2 * QUIET_MODULES)));
  if (module < NARROWEST_MODULE) return undefined;

  const x = Math.floor((size.width - modules * module) / 2);
  const boxes: Box[] = [];
  let left = x;
  for (const [index, width] of widths.entries()) {
    const isBar = index % 2 === 0;
    if (isBar) boxes.push([left, size.bars_top, width * module, size.bars_height]);
    left += width * module;
  }
  return { symbology, data, x, y: size.bars_top, module, height: size.bars_height, boxes };
}

function textsOf({ code, title, lines, bars }: LabelContent, size: LabelSize): PlacedText[] {
  const x = MARGIN;
  const fullWidth = size.width - 2 * MARGIN;
  const besideQrCode = fullWidth - QR_SIDE - QR_INSET;
  const details = lines
    .slice(0, MAX_LINES)
    .map((text, index) => ({ text, x, y: 114 + 34 * index, size: 25, max_width: besideQrCode }));
  const underBars =
    bars && size === LARGE
      ? [{ text: bars.data, x, y: size.bars_top + size.bars_height + 44, size: 32, max_width: fullWidth }]
      : [];
  return [
    { text: title, x, y: 70, size: 38, is_bold: true, max_width: besideQrCode },
    ...details,
    ...underBars,
    {
      text: code,
      x,
      y: size.height - 28,
      size: code.length > 32 ? 18 : 32,
      is_bold: true,
      max_width: fullWidth,
    },
  ];
}

export async function layOut(content: LabelContent): Promise<LabelLayout> {
  const size = content.bars?.data.includes('(10)') ? LARGE : USUAL;
  return {
    width: size.width,
    height: size.height,
    texts: textsOf(content, size),
    qr: await qrCodeOf(content.code, size),
    bars: await barsOf(content, size),
  };
}
