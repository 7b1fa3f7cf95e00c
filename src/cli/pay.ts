import type { Command } from 'commander';
import { defineCheck } from './pay-check.js';
import { defineCollect, defineReturn } from './pay-collect.js';
import { defineRewrite } from './pay-rewrite.js';
import { defineWrite } from './pay-write.js';
import type { Terminal } from './terminal.js';

export function define(command: Command, terminal: Terminal): void {
  defineCheck(command.command('check'), terminal);
  defineWrite(command.command('write'), terminal);
  defineRewrite(command.command('rewrite'), terminal);
  defineCollect(command.command('collect'), terminal);
  defineReturn(command.command('return'), terminal);
}
