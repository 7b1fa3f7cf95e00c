import { spawnSync } from 'node:child_process';

export interface Measure {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

export function hasProgram(name: string): boolean {
  return spawnSync(name, ['--version']).error === undefined;
}

/** One whole process, by GNU time. It must succeed. */
export function measure(command: readonly string[]): Measure {
  const started = performance.now();
  const { status, stderr } = spawnSync('time', ['-f', '%U %S %M', ...command], {
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0)
    throw new Error(`${command.join(' ')} failed; is GNU time installed?\n${stderr}`);
  const [user = 0, system = 0, kilobytes = 0] = (stderr.trim().split('\n').at(-1) ?? '')
    .split(' ')
    .map(Number);
  return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024 };
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((left, right) => left - right)[Math.ceil(values.length * share) - 1] ?? 0;
}

/** Takes the contenders in turn, round after round, so that a busy moment costs all alike. */
export function medians(
  contenders: Readonly<Record<string, () => Measure>>,
  rounds: number,
): Map<string, Measure> {
  const names = Object.keys(contenders);
  const runs = Array.from({ length: rounds }, () => Object.values(contenders).map((run) => run()));
  return new Map(
    names.map((name, index) => {
      const middle = (key: keyof Measure): number =>
        percentile(
          runs.map((round) => round[index]?.[key] ?? 0),
          0.5,
        );
      return [
        name,
        {
          seconds: middle('seconds'),
          cpuSeconds: middle('cpuSeconds'),
          megabytes: middle('megabytes'),
        },
      ];
    }),
  );
}

/** Each against the first. */
export function printMeasures(title: string, measures: ReadonlyMap<string, Measure>): void {
  const [first] = measures.values();
  const rows = [...measures].map(([name, { seconds, cpuSeconds, megabytes }]) => [
    name,
    {
      seconds: Number(seconds.toFixed(2)),
      times: Number((seconds / (first?.seconds ?? seconds)).toFixed(2)),
      'CPU seconds': Number(cpuSeconds.toFixed(2)),
      'peak MB': Math.round(megabytes),
    },
  ]);
  console.log(title);
  console.table(Object.fromEntries(rows));
}
