// Each class's mean against each peer, as an SVG with a panel for each thread count.
import { installFromNpm, requireInstalled } from '../libraries/install.js';
import { type Results, settingName } from '../results.js';
import { rivals, standingsOf } from './standings.js';

/** What we use of the package. It is large, so it is fetched as the peers are. */
interface Echarts {
  init(
    element: null,
    theme: null,
    options: object,
  ): {
    setOption(option: object): void;
    renderToSVGString(): string;
    dispose(): void;
  };
}

/** Each peer has a shape as well as a colour, for readers who cannot tell the colours apart. */
const marks = [
  { symbol: 'circle', color: '#0072b2' },
  { symbol: 'rect', color: '#d55e00' },
  { symbol: 'triangle', color: '#009e73' },
  { symbol: 'diamond', color: '#cc79a7' },
];
const [width, rowHeight, left, top, gap, bottom] = [880, 28, 110, 105, 35, 55];
/** The ends of the axis. A mean beyond is drawn hollow, on the edge. */
const [lowest, highest] = [0.5, 4];

export function chartOf(results: Results): string {
  const standings = standingsOf(results);
  const classes = [...new Set(standings.map((each) => each.class))];
  const counts = [...new Set(standings.map(({ threads }) => threads))];
  const height = top + rowHeight * classes.length + bottom;
  const panel = (width - left) / counts.length;
  const panels = <T>(make: (threads: number, index: number) => T) => counts.map(make);

  const series = panels((threads, index) =>
    rivals.map((name, peer) => {
      const { symbol, color } = marks[peer % marks.length] as (typeof marks)[number];
      const data = standings.flatMap((each) => {
        const mean = each.means[name];
        if (each.threads !== threads || mean === undefined) return [];
        const shown = Math.min(highest, Math.max(lowest, mean));
        const hollow = shown !== mean && {
          itemStyle: { color: 'white', borderColor: color, borderWidth: 1.5 },
        };
        return { value: [shown, each.class], symbolOffset: [0, 3 * peer - 4.5], ...hollow };
      });
      const even = {
        symbol: 'none',
        label: { show: false },
        lineStyle: { type: 'solid', color: '#333' },
        data: [{ xAxis: 1 }],
      };
      return {
        type: 'scatter',
        name,
        data,
        symbol,
        symbolSize: 11,
        itemStyle: { color, opacity: 0.9 },
        xAxisIndex: index,
        yAxisIndex: index,
        ...(peer === 0 && { markLine: even }),
      };
    }),
  ).flat();

  installFromNpm('echarts');
  const chart = requireInstalled<Echarts>('echarts').init(null, null, {
    renderer: 'svg',
    ssr: true,
    width,
    height,
  });
  chart.setOption({
    animation: false,
    backgroundColor: 'white',
    title: [
      {
        text: "rocjs's speed over each peer's: to the right of the line, rocjs is faster",
        subtext: `Geometric mean of each class on ${results.cpu} (${results.libraries.rocjs?.kernel}). A hollow mark lies beyond the axis.`,
        left: 10,
        top: 8,
        textStyle: { fontSize: 16 },
      },
      ...panels((threads, index) => ({
        text: settingName({ threads }),
        left: left + index * panel,
        top: top - 28,
        textStyle: { fontSize: 13 },
      })),
    ],
    legend: { bottom: 6, itemWidth: 11, itemHeight: 11, itemGap: 28 },
    grid: panels((_, index) => ({ left: left + index * panel, width: panel - gap, top, bottom })),
    xAxis: panels((_, gridIndex) => ({
      gridIndex,
      type: 'log',
      logBase: 2,
      min: lowest,
      max: highest,
      axisLabel: { formatter: '{value}×' },
    })),
    yAxis: panels((_, gridIndex) => ({
      gridIndex,
      type: 'category',
      data: classes,
      inverse: true,
      axisLine: { show: false },
      axisTick: { show: false },
      axisLabel: { show: gridIndex === 0, margin: 14 },
      splitLine: { show: true },
    })),
    series,
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return `${svg}\n`;
}
