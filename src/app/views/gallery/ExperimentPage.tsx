import { useEffect, useId, useMemo, useRef } from 'react';
import { scenarioAt, type Experiment, type Setting } from '../../../studies/experiment.ts';
import { Segments } from '../../controls/Segments.tsx';
import { useDisplay } from '../../state/display.ts';
import { openProblem } from '../../state/scenario.ts';
import { formatParameter } from '../../../io/figures/labels.ts';
import { ClaimNumbers, isOffCurve } from './ClaimNumbers.tsx';
import { GALLERY_LINK, linkTo } from './links.ts';
import { LiveCurves } from './LiveCurves.tsx';
import { LiveFields } from './LiveFields.tsx';
import { SaveFigures } from './SaveFigures.tsx';
import { Story } from './Story.tsx';
import { useLiveRun } from './useLiveRun.ts';
import { useSetting } from './useSetting.ts';
import { viewTitles } from '../titles.ts';

interface PartProps {
  experiment: Experiment;
  setting: Setting;
  onChange(setting: Setting): void;
}

function Knobs({ experiment: { slider, variants }, setting, onChange }: PartProps) {
  const id = useId();
  const text = formatParameter(setting.value);
  return (
    <div className="knobs">
      <div className="row">
        <label htmlFor={id}>
          {slider.label} <var>{slider.symbol}</var>
        </label>
        <b>{text}</b>
        <input
          id={id}
          type="range"
          max={slider.values.length - 1}
          value={slider.values.indexOf(setting.value)}
          aria-valuetext={text}
          onChange={({ target }) =>
            onChange({ ...setting, value: slider.values[target.valueAsNumber] })
          }
        />
      </div>
      <Segments
        label={variants.label}
        value={setting.variant}
        choices={Object.entries(variants.options).map(([value, { title }]) => ({ value, title }))}
        onChange={(variant) => onChange({ ...setting, variant })}
      />
    </div>
  );
}

/** No line ends within "ν = 0.3" or "5 %". */
const keepTogether = (text: string) =>
  text.replaceAll(' = ', '\u00a0=\u00a0').replaceAll(' %', '\u00a0%');

function Claims({ experiment, setting, onChange }: PartProps) {
  return (
    <ul className="claims">
      {experiment.claims.map((claim) => {
        const {
          text,
          checks: [{ value, variant }],
        } = claim;
        const isCurrent = value === setting.value && variant === setting.variant;
        return (
          <li key={text}>
            <button
              type="button"
              aria-current={isCurrent}
              onClick={() => onChange({ value, variant })}
            >
              {keepTogether(text)}
            </button>
            {isCurrent && isOffCurve(experiment, claim) && (
              <ClaimNumbers experiment={experiment} claim={claim} />
            )}
          </li>
        );
      })}
    </ul>
  );
}

export default function ExperimentPage(props: { experiment: Experiment; next?: Experiment }) {
  const { experiment, next } = props;
  const [setting, setSetting] = useSetting(experiment);
  const page = useRef<HTMLElement>(null);
  const scenario = useMemo(() => scenarioAt(experiment, setting), [experiment, setting]);
  const live = useLiveRun(scenario, experiment.fields.names);
  const parts = { experiment, setting, onChange: setSetting };
  // The link that led here is gone, and the focus and the scroll position would be left behind.
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, []);

  function continueIn(view: string): void {
    openProblem(scenario);
    const field = experiment.fields.names[0];
    useDisplay.setState({
      view,
      topic: experiment.id,
      field,
      time: undefined,
    });
  }
  const further = experiment.furtherViews.map((id) => ({ id, title: viewTitles[id] }));

  return (
    <article className="experiment" ref={page}>
      <section className="story" aria-label="Explanation">
        <a href={GALLERY_LINK}>← All questions</a>
        <h2 ref={heading} tabIndex={-1}>
          {experiment.question}
        </h2>
        <Story story={experiment.story} />
      </section>
      <section className="experiment-field" aria-label="Field">
        <Knobs {...parts} />
        <LiveFields live={live} fields={experiment.fields} />
      </section>
      <section className="guide" aria-label="Things to try">
        <h3>Click a claim to see it</h3>
        <Claims {...parts} />
      </section>
      <LiveCurves experiment={experiment} setting={setting} run={live.run} />
      <footer>
        <span>Take this scenario to</span>
        {further.map(({ id, title }) => (
          <button key={id} type="button" onClick={() => continueIn(id)}>
            {title}
          </button>
        ))}
        <SaveFigures name={experiment.id} page={page} />
        {next && <a href={linkTo(next)}>Next: {next.question} →</a>}
      </footer>
    </article>
  );
}
