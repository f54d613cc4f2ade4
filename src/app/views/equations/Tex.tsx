import katex from 'katex';
import { memo } from 'react';
import 'katex/dist/katex.min.css';

/** KaTeX escapes the text that it is given, and is trusted with no links or markup. */
export const Tex = memo(function Tex({ children }: { children: string }) {
  const __html = katex.renderToString(children, { throwOnError: false, strict: false });
  return <span className="tex" dangerouslySetInnerHTML={{ __html }} />;
});
