/** A number written like `old`, with its sign and notation, and with at least as many decimals. */
export function inStyleOf(old: string, value: number, decimals: number): string {
  const oldDecimals = /^[^.,eE]*[.,](\d*)/.exec(old)?.[1].length ?? 0;
  const oldExponent = /([eE])[+-]?(\d+)/.exec(old);
  const sign = old.startsWith('+') && value >= 0 ? '+' : '';
  if (oldExponent && oldDecimals >= 6) {
    const [, letter, oldDigits] = oldExponent;
    const [mantissa, exponent] = value.toExponential(Math.min(17, oldDecimals)).split('e');
    return sign + mantissa + letter + exponent[0] + exponent.slice(1).padStart(oldDigits.length, '0');
  }
  const [whole, fraction = ''] = value.toFixed(Math.min(17, Math.max(decimals, oldDecimals))).split('.');
  // Zeros beyond the old length say nothing.
  const kept = fraction.slice(0, oldDecimals) + fraction.slice(oldDecimals).replace(/0+$/, '');
  return sign + whole + (kept ? `.${kept}` : '');
}
