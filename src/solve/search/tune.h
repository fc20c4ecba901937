#pragma once
extern double dc_tune[32];
extern unsigned long dc_count[8];
#define TUNE(i, v) (dc_tune[i] != 0 ? dc_tune[i] : (v))
