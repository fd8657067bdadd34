import { createStore } from 'zustand/vanilla';

export type DialogName =
  'gallery' | 'import' | 'lessons' | 'export' | 'qr' | 'tables' | 'help' | 'validation';

export const dialogStore = createStore<{ open?: DialogName }>(() => ({}));

export const openDialog = (open: DialogName): void => dialogStore.setState({ open });

export const closeDialog = (): void => dialogStore.setState({ open: undefined });

/** Once something else has been opened from it, the import dialog has done its job. */
export const closeImport = (): void => void (dialogStore.getState().open === 'import' && closeDialog());

export const toggleDialog = (name: DialogName): void =>
  dialogStore.getState().open === name ? closeDialog() : openDialog(name);
