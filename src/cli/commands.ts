import type { Command } from 'commander';
import type { Terminal } from './terminal.js';

export interface CommandEntry {
  readonly name: string;
  readonly summary: string;
  /** Only the command that runs is loaded, so that the program starts quickly. */
  load(): Promise<{ define(command: Command, terminal: Terminal): void }>;
}

export const COMMANDS: readonly CommandEntry[] = [
  {
    name: 'demo',
    summary: 'convert a bundled company, verify it, and serve it',
    load: () => import('./demo.js'),
  },
  {
    name: 'convert',
    summary: "read an old system's folder into a database, and prove its balances",
    load: () => import('./convert.js'),
  },
  {
    name: 'verify',
    summary: 'rerun every check from the database alone',
    load: () => import('./verify.js'),
  },
  {
    name: 'report',
    summary: 'print a trial balance, an aging or another report',
    load: () => import('./report.js'),
  },
  {
    name: 'serve',
    summary: 'browse the books, the differences and the bytes behind them',
    load: () => import('./serve.js'),
  },
  {
    name: 'diff',
    summary: "compare with another conversion, or with the new system's trial balance",
    load: () => import('./diff.js'),
  },
  {
    name: 'export',
    summary: 'write the books for another system, and prove what was written',
    load: () => import('./export.js'),
  },
  {
    name: 'inspect',
    summary: 'say what a file or folder is, and how well a layout fits',
    load: () => import('./inspect.js'),
  },
  {
    name: 'records',
    summary: 'print any readable file as rows',
    load: () => import('./records.js'),
  },
  {
    name: 'infer',
    summary: 'work out undocumented layouts, and prove them by the books',
    load: () => import('./infer.js'),
  },
  {
    name: 'bank',
    summary: 'read a bank statement, or match it with the register',
    load: () => import('./bank.js'),
  },
  {
    name: 'pay',
    summary: 'check or write a payment file',
    load: () => import('./pay.js'),
  },
];
