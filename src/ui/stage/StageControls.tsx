import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { runLetter } from '../../base/format.ts';
import { pathOfName, valueAt } from '../../base/paths.ts';
import { stopsNear } from '../../lessons/stops.ts';
import { controlNamed } from '../../scenario/parameters.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { editorStore } from '../../state/editor.ts';
import { FieldControl } from '../controls/FieldControl.tsx';
import { StrategyButton } from '../controls/StrategyList.tsx';
import { RunBadge } from '../parts.tsx';

interface Props {
  /** In a lesson, the step's own scenario. */
  written?: Scenario;
  hasCurve: boolean;
}

function NamedControl({ name, written, hasCurve }: Props & { name: string }): ReactNode {
  // A run's options come and go with its strategy.
  const [exists, field] = useStore(
    editorStore,
    useShallow(({ scenario }) => {
      const control = controlNamed(scenario, name);
      return [control !== undefined, control?.field] as const;
    }),
  );
  const path = pathOfName(name);
  const run = path[0] === 'strategies' ? (path[1] as number) : undefined;
  if (!exists) return null;
  if (!field)
    return (
      <div className="flex">
        <StrategyButton run={run as number} />
      </div>
    );
  const value = written && valueAt(written, path);
  const isTyped = field.type === 'number' && !field.stops && typeof value === 'number';
  return (
    <div
      role="group"
      aria-label={run === undefined ? undefined : `Run ${runLetter(run)}`}
      className="flex items-baseline gap-1.5"
    >
      {run !== undefined && <RunBadge run={run} />}
      <div className="min-w-0 flex-1">
        {field.type === 'choice' && <p className="mb-0.5">{field.label}</p>}
        <FieldControl
          field={isTyped ? { ...field, stops: stopsNear(field, value) } : field}
          path={path}
          hasCurve={hasCurve}
        />
      </div>
    </div>
  );
}

export function StageControls({ names, ...props }: Props & { names: string[] }): ReactNode {
  return names.map((name, nth) => <NamedControl key={nth} name={name} {...props} />);
}
