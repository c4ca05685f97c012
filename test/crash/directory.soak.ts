import { soak } from './soak.js';

soak('directory');
