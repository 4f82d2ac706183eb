#include "../unit/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    exercise_archive((Bytes){data, size}, 0);
    exercise_archive((Bytes){data, size}, 17);
    return 0;
}
