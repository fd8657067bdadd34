import { Dialog as Radix } from 'radix-ui';
import { useState } from 'react';
import type { ReactNode } from 'react';
import { closeDialog } from '../../state/dialogs.ts';
import { IconButton } from '../parts.tsx';

interface Props {
  title: string;
  /** A Tailwind class. */
  width: string;
  /** Goes beside the title. */
  aside?: ReactNode;
  children: ReactNode;
}

/** On a touch screen, a focused text box would raise the keyboard over half of the dialog. */
function spareTheKeyboard(event: Event): void {
  if (!matchMedia('(pointer: coarse)').matches) return;
  event.preventDefault();
  (event.target as HTMLElement).focus();
}

export function Dialog({ title, width, aside, children }: Props): ReactNode {
  // Keys open these too, so there may be no trigger to go back to.
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  return (
    <Radix.Root open onOpenChange={closeDialog}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-20 bg-black/40" />
        <Radix.Content
          aria-describedby={undefined}
          className={`floating fixed inset-x-0 top-[4dvh] mx-auto flex max-h-[92dvh] max-w-[95vw] flex-col outline-none ${width}`}
          onOpenAutoFocus={spareTheKeyboard}
          onCloseAutoFocus={() => opener?.focus()}
          // A notice lies over the dialog, and dismissing it must not close that.
          onInteractOutside={(event) =>
            (event.target as Element).closest('[role=alert]') && event.preventDefault()
          }
        >
          <div className="flex items-start gap-2 px-4 pt-3 pb-2">
            <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-4 gap-y-1">
              <Radix.Title className="text-base leading-7 font-bold">{title}</Radix.Title>
              {aside}
            </div>
            <IconButton icon="close" label="Close" onClick={closeDialog} />
          </div>
          <div
            tabIndex={0}
            className="flex min-h-0 flex-col gap-3 overflow-y-auto px-4 pt-1 pb-4 -outline-offset-2 *:shrink-0"
          >
            {children}
          </div>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
