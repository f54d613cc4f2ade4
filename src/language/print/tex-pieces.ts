// Names, numbers, brackets and signs in LaTeX.

const GREEK =
  /^(alpha|beta|gamma|delta|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|chi|psi|omega|Gamma|Delta|Theta|Lambda|Pi|Sigma|Phi|Psi|Omega)$/;

export const plainText = (text: string) =>
  `\\text{${text.replace(/[^\p{L}\d .,:;()'’–+=/-]/gu, ' ')}}`;

/** kappa1 is κ₁, and phat is p̂. */
export function nameTex(name: string, isBold = false): string {
  const [, stem, hat, index] = /^(.+?)(_?hat)?(?:_(.+)|(\d+))?$/u.exec(
    name.replace(/(\D)(\d+)$/, '$1_$2'),
  )!;
  const word = (text: string) =>
    GREEK.test(text)
      ? `\\${text}`
      : /^(.|\d+)$/u.test(text) && text !== '_'
        ? text
        : `\\mathit{${text.replaceAll('_', '\\_')}}`;
  const letter = isBold ? `\\boldsymbol{${word(stem)}}` : word(stem);
  const marked = hat ? `\\hat{${letter}}` : letter;
  return index ? `{${marked}_{${word(index)}}}` : marked;
}

export function numberTex(value: number): string {
  const [mantissa, exponent] = String(Number(value.toPrecision(6))).split('e');
  if (!exponent) return mantissa;
  return `${mantissa === '1' ? '' : `${mantissa}\\cdot`}10^{${Number(exponent)}}`;
}

export const inBrackets = (tex: string) =>
  /\\sum|\\frac|\\int/.test(tex) ? `\\bigl(${tex}\\bigr)` : `(${tex})`;

export const signed = (sign: number, tex: string, n: number) =>
  `${sign < 0 ? '-' : n > 0 ? '+' : ''}${tex}`;
