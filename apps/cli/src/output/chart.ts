import { escapeControls } from '@bd-anchors/formats/internal';
import { LineChart } from 'echarts/charts';
import { GridComponent, LegendComponent, TitleComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';

use([LineChart, GridComponent, LegendComponent, TitleComponent, SVGRenderer]);

export interface Series {
  name: string;
  /** Points whose y is not above zero are left out. */
  points: [x: number, y: number][];
  /** Drawn as a plain grey line. */
  isGuide?: boolean;
}

export interface Panel {
  title: string;
  series: Series[];
}

/** Colours that stay distinct under colour blindness (Okabe and Ito), each with its own mark. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
const MARKS = ['circle', 'rect', 'triangle', 'diamond', 'emptyCircle', 'emptyRect'];
const MARGIN = { left: 76, right: 24, top: 40, bottom: 52, legend: 44 };
const MAX_COLUMNS = 3;

function seriesOption({ name, points, isGuide }: Series, index: number, panel: number): object {
  const color = isGuide ? '#777777' : COLOURS[index % COLOURS.length];
  return {
    type: 'line',
    name,
    data: points.filter(([, y]) => y > 0).sort((a, b) => a[0] - b[0]),
    xAxisIndex: panel,
    yAxisIndex: panel,
    color,
    symbol: isGuide ? 'none' : MARKS[index % MARKS.length],
    symbolSize: 7,
    lineStyle: { width: isGuide ? 1 : 1.75, type: isGuide ? ['dotted', 'dashed'][index % 2] : 'solid' },
  };
}

/** A logarithmic axis that just spans `values`, with ticks at `ticks`. */
function axisOption(
  name: string,
  values: number[],
  ticks: number[],
  gridIndex: number,
  nameGap: number,
): object {
  const [min, max] = [Math.min(...values) / 1.1, Math.max(...values) * 1.1];
  const customValues = ticks.filter((tick) => tick >= min && tick <= max);
  const axisLabel = { customValues, formatter: (value: number) => String(Number(value.toPrecision(6))) };
  const marks = {
    axisLabel,
    axisTick: { show: true, customValues },
    axisLine: { show: true },
    splitLine: { show: false },
  };
  return { type: 'log', name, nameLocation: 'middle', nameGap, gridIndex, min, max, ...marks };
}

/** Line charts on logarithmic axes, side by side over one legend, as an SVG document. */
export function lineCharts(panels: Panel[], axes: { x: string; y: string }): string {
  const columns = Math.min(panels.length, MAX_COLUMNS);
  const cell = columns === 1 ? { width: 860, height: 480 } : { width: 360, height: 300 };
  const size = {
    width: columns * cell.width,
    height: Math.ceil(panels.length / columns) * cell.height + MARGIN.legend,
  };
  const left = (panel: number): number => (panel % columns) * cell.width + MARGIN.left;
  const top = (panel: number): number => Math.floor(panel / columns) * cell.height;
  const width = cell.width - MARGIN.left - MARGIN.right;
  const values = ({ series }: Panel, axis: 0 | 1): number[] =>
    [...new Set(series.flatMap(({ points }) => points.map((point) => point[axis])))].filter(
      (value) => value > 0,
    );
  const roundTicks = Array.from({ length: 48 }, (_, i) => [1, 2, 5][i % 3] * 10 ** (Math.floor(i / 3) - 8));

  const chart = init(null, null, { renderer: 'svg', ssr: true, ...size });
  chart.setOption({
    animation: false,
    backgroundColor: '#ffffff',
    legend: { bottom: 10, itemGap: 24 },
    title: panels.map(({ title }, i) => ({
      text: escapeControls(title),
      left: left(i),
      top: top(i) + 8,
      textStyle: { fontSize: 14, width, overflow: 'truncate' },
    })),
    grid: panels.map((_, i) => ({
      left: left(i),
      top: top(i) + MARGIN.top,
      width,
      height: cell.height - MARGIN.top - MARGIN.bottom,
    })),
    xAxis: panels.map((panel, i) => axisOption(axes.x, values(panel, 0), values(panel, 0), i, 28)),
    yAxis: panels.map((panel, i) => axisOption(axes.y, values(panel, 1), roundTicks, i, 50)),
    series: panels.flatMap(({ series }, panel) =>
      series.map((line, index) => seriesOption(line, index, panel)),
    ),
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return `${svg}\n`;
}
