import { soak } from './soak.js';

soak('sftp');
