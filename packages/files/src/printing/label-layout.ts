import type { TextStyle } from './fonts.ts';

export interface LabelContent {
  code: string;
  title: string;
  lines: string[];
}

/** 100 by 60 mm, in the dots of a 203 dpi printer. Every bar is a whole number of them. */
export const LABEL = { width: 800, height: 480, margin: 32, dots_per_mm: 8 };

const QR_SIDE = 232;
const QUIET_MODULES = 10;
const NARROWEST_BAR = 2;

export type Box = [x: number, y: number, width: number, height: number];

interface Barcode {
  x: number;
  y: number;
  module: number;
  height: number;
  boxes: Box[];
}

export interface LabelLayout {
  texts: (TextStyle & { text: string; x: number; y: number; max_width: number })[];
  qr: Barcode;
  /** Absent if the code is too long to scan, or holds what a Code 128 cannot carry safely. */
  bars: Barcode | undefined;
}

async function barcodesOf(code: string): Promise<Pick<LabelLayout, 'qr' | 'bars'>> {
  const { raw } = (await import('bwip-js')).default;
  const [{ pixs, pixx }] = raw('qrcode', code, { eclevel: 'M' } as never) as unknown as [
    { pixs: number[]; pixx: number },
  ];
  const dot = Math.floor(QR_SIDE / pixx);
  const [x, y] = [LABEL.width - 40 - dot * pixx, 40];
  const dots = pixs.flatMap((isDark, at): Box[] =>
    isDark ? [[x + (at % pixx) * dot, y + Math.floor(at / pixx) * dot, dot, dot]] : [],
  );
  const qr = { x, y, module: dot, height: dot * pixx, boxes: dots };
  if (!/^[\w ./#:+-]+$/.test(code)) return { qr, bars: undefined };

  const [{ sbs: widths }] = raw('code128', code, {}) as unknown as [{ sbs: number[] }];
  const modules = widths.reduce((sum, width) => sum + width, 0);
  const module = Math.min(4, Math.floor(LABEL.width / (modules + 2 * QUIET_MODULES)));
  if (module < NARROWEST_BAR) return { qr, bars: undefined };
  const bars: Barcode = {
    x: Math.floor((LABEL.width - modules * module) / 2),
    y: 312,
    module,
    height: 96,
    boxes: [],
  };
  let left = bars.x;
  for (const [index, width] of widths.entries()) {
    if (index % 2 === 0) bars.boxes.push([left, bars.y, width * module, bars.height]);
    left += width * module;
  }
  return { qr, bars };
}

export async function layOut({ code, title, lines }: LabelContent): Promise<LabelLayout> {
  const { width, margin: x } = LABEL;
  const max_width = width - QR_SIDE - 3 * x - 8;
  return {
    texts: [
      { text: title, x, y: 70, size: 38, is_bold: true, max_width },
      ...lines.slice(0, 6).map((text, index) => ({ text, x, y: 114 + 34 * index, size: 25, max_width })),
      { text: code, x, y: 452, size: code.length > 32 ? 18 : 32, is_bold: true, max_width: width - 2 * x },
    ],
    ...(await barcodesOf(code)),
  };
}
