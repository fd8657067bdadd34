import { groups } from 'd3';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { capitalize } from '../../base/format.ts';
import { isSameScenario } from '../../scenario/edit.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { BUNDLED } from '../../state/bundled.ts';
import { editorStore, openScenario } from '../../state/editor.ts';
import { Icon } from '../parts.tsx';
import { Menu } from '../popups.tsx';
import { DialogItem, GalleryItem } from './GalleryItem.tsx';

/** A bundled scenario is named "Topic: title". */
const TOPICS = groups(BUNDLED, ({ name }) => name.split(': ')[0]);

/** Whether this carries a bundled scenario's name but not all of its values. */
export function isEditedCopy(scenario: Scenario): boolean {
  const original = BUNDLED.find(({ name }) => name === scenario.name);
  return original !== undefined && !isSameScenario(original, scenario);
}

export function ScenarioMenu(): ReactNode {
  const name = useStore(editorStore, ({ scenario }) => scenario.name);
  const isEdited = useStore(editorStore, ({ scenario }) => isEditedCopy(scenario));
  const trigger = (
    <button
      type="button"
      className="button max-w-[min(28rem,60vw)] md:max-w-[min(28rem,26vw)]"
      aria-label={`Scenario: ${name}`}
    >
      <span className="truncate">{name || 'Scenarios'}</span>
      {isEdited && <span className="text-muted">edited</span>}
      <Icon name="down" />
    </button>
  );
  return (
    <Menu trigger={trigger}>
      <GalleryItem />
      <DialogItem dialog="import">Import your own data…</DialogItem>
      <DialogItem dialog="validation">Check against published results…</DialogItem>
      {TOPICS.map(([topic, scenarios]) => (
        <DropdownMenu.Sub key={topic}>
          <DropdownMenu.SubTrigger
            className={`menu-item flex items-center justify-between gap-4 data-[state=open]:bg-well ${name.startsWith(`${topic}: `) ? 'font-semibold' : ''}`}
          >
            {topic}
            <Icon name="right" />
          </DropdownMenu.SubTrigger>
          <DropdownMenu.Portal>
            <DropdownMenu.SubContent
              sideOffset={4}
              alignOffset={-5}
              collisionPadding={8}
              className="floating max-w-(--radix-dropdown-menu-content-available-width) min-w-36 p-1 outline-none"
            >
              {scenarios.map((scenario) => (
                <DropdownMenu.Item
                  key={scenario.name}
                  aria-label={scenario.name}
                  className={`menu-item ${scenario.name === name ? 'font-semibold' : ''}`}
                  onSelect={() => openScenario(scenario)}
                >
                  {capitalize(scenario.name.slice(topic.length + 2))}
                </DropdownMenu.Item>
              ))}
            </DropdownMenu.SubContent>
          </DropdownMenu.Portal>
        </DropdownMenu.Sub>
      ))}
    </Menu>
  );
}
