const [CELL, LINE, MARGIN, COLUMNS] = [8.4, 19, 16, 80];
const [INK, PAPER] = ["#d8dee9", "#1c2128"];
const COLORS = { 31: "#f47067", 32: "#6bc46d", 33: "#daaa3f", 36: "#56d4dd", 39: INK };

/** What each escape code of picocolors changes. */
const STYLES = {
  1: { weight: "bold" },
  2: { opacity: 0.6 },
  22: { weight: "normal", opacity: 1 },
  7: { isInverse: true },
  27: { isInverse: false },
  ...Object.fromEntries(Object.entries(COLORS).map(([code, color]) => [code, { color }])),
};

/** Draws the coloured output of a program as an SVG. */
export function terminalPicture(output) {
  const lines = output.trimEnd().replaceAll("\t", "    ").split("\n");
  const style = { ...STYLES[22], ...STYLES[27], ...STYLES[39] };
  const shapes = lines.flatMap((line, row) => {
    let column = 0;
    return line.split("\x1b").flatMap((part, index) => {
      const [, code, text] = index === 0 ? [part, "", part] : /^\[(\d+)m(.*)$/.exec(part);
      const { color, weight, opacity, isInverse } = Object.assign(style, STYLES[code]);
      const [x, y, width] = [MARGIN + column * CELL, MARGIN + row * LINE, text.length * CELL].map(
        (value) => Math.round(value * 10) / 10,
      );
      column += text.length;
      const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(" ", "\u00a0");
      const box = `<rect x="${x}" y="${y}" width="${width}" height="${LINE}" fill="${color}"/>`;
      const paint = `fill="${isInverse ? PAPER : color}" font-weight="${weight}" opacity="${opacity}"`;
      return text.trim() === ""
        ? []
        : [
            ...(isInverse ? [box] : []),
            `<text x="${x}" y="${y + 14}" textLength="${width}" ${paint}>${escaped}</text>`,
          ];
    });
  });
  const size = `width="${COLUMNS * CELL + 2 * MARGIN}" height="${lines.length * LINE + 2 * MARGIN}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">`,
    "<title>gopatch in a terminal</title>",
    `<rect ${size} rx="6" fill="${PAPER}"/>`,
    ...shapes,
    "</svg>\n",
  ].join("\n");
}
