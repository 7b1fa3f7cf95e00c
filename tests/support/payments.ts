import { parseAmount } from '../../src/core/amount.js';

export function payment(amount: string, more: object = {}) {
  const payee = { party: 'V1', name: 'Ida Marsh', routing: '100000007', account: '55501234' };
  return { side: 'credit' as const, amount: parseAmount(amount), ...payee, ...more };
}
