import type { JSX } from 'hono/jsx/jsx-runtime';
import { type Amount, displayAmount } from '../../core/amount.js';

const [WIDTH, HEIGHT] = [900, 190];
const MARGIN = { left: 120, right: 30, top: 14, bottom: 28 };

export interface ChartPoint {
  readonly label: string;
  readonly amount: Amount;
}

/** A balance through time, against zero. Floats place the points, and touch no figure. */
export function BalanceChart(props: {
  readonly title: string;
  readonly points: readonly ChartPoint[];
}): JSX.Element {
  const { title, points } = props;
  const amounts = [0n, ...points.map(({ amount }) => amount)];
  const least = amounts.reduce((one, other) => (other < one ? other : one));
  const most = amounts.reduce((one, other) => (other > one ? other : one));
  const across = (WIDTH - MARGIN.left - MARGIN.right) / Math.max(1, points.length - 1);
  const down = (HEIGHT - MARGIN.top - MARGIN.bottom) / Number(most - least || 1n);
  const xOf = (index: number): number => Math.round(MARGIN.left + index * across);
  const yOf = (amount: Amount): number => Math.round(MARGIN.top + Number(most - amount) * down);
  const line = points.map(({ amount }, index) => `${xOf(index)},${yOf(amount)}`).join(' ');
  const [left, right, zero] = [xOf(0), xOf(points.length - 1), yOf(0n)];
  return (
    <svg class="chart" role="img" aria-label={title} viewBox={`0 0 ${WIDTH} ${HEIGHT}`}>
      <polygon points={`${left},${zero} ${line} ${right},${zero}`} />
      <line x1={left} x2={right} y1={zero} y2={zero} />
      {[...new Set([least, most])].map((amount) => (
        <text x={left - 12} y={yOf(amount) + 4} text-anchor="end">
          {displayAmount(amount)}
        </text>
      ))}
      <polyline points={line} />
      {points.map(({ label, amount }, index) => [
        <circle cx={xOf(index)} cy={yOf(amount)} r="4">
          <title>{`${label}: ${displayAmount(amount)}`}</title>
        </circle>,
        <text x={xOf(index)} y={HEIGHT - 6} text-anchor="middle">
          {label}
        </text>,
      ])}
    </svg>
  );
}
