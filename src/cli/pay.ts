import type { Command } from 'commander';
import { defineCheck } from './pay-check.js';
import { defineRewrite } from './pay-rewrite.js';
import type { Terminal } from './terminal.js';

export function define(command: Command, terminal: Terminal): void {
  defineCheck(command.command('check'), terminal);
  defineRewrite(command.command('rewrite'), terminal);
}
