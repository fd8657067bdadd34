import type { PublishedResult } from '../published-result.ts';
import { BARRIERS } from './barriers.ts';
import { DEVICES } from './devices.ts';
import { GRID_SYNC } from './grid-sync.ts';
import { LOCKS } from './locks.ts';
import { OVERLAP } from './overlap.ts';
import { PARTITIONS } from './partitions.ts';
import { PERSISTENT_KERNELS } from './persistent-kernels.ts';
import { TASK_QUEUES } from './task-queues.ts';
import { WAIT_AND_SIGNAL } from './wait-signal.ts';
import { WARPS } from './warps.ts';
import { WAVEFRONT_SIZES } from './wavefront-sizes.ts';
import { WAVEFRONTS } from './wavefronts.ts';
import { WIREFRAME } from './wireframe.ts';

export const PUBLISHED_RESULTS: readonly PublishedResult[] = [
  ...BARRIERS,
  ...GRID_SYNC,
  ...LOCKS,
  ...WAVEFRONTS,
  ...WAVEFRONT_SIZES,
  ...TASK_QUEUES,
  ...WIREFRAME,
  ...WAIT_AND_SIGNAL,
  ...PERSISTENT_KERNELS,
  ...WARPS,
  ...PARTITIONS,
  ...OVERLAP,
  ...DEVICES,
];
