/* Complex FIRs over real channels, one frame at a time, on one core.
 *
 *   fir volk|liquid|intrinsics CHANNELS TAPS [TAPS]
 *
 * Prints the nanoseconds per channel-sample of all the listed filters together: the best of
 * several rounds, and for VOLK the better of its two kernels that fit. */
#include <complex.h>
#include <liquid/liquid.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <volk/volk.h>

#if defined(__AVX512F__)
#include <immintrin.h>
typedef __m512 vector;
#define BROADCAST _mm512_set1_ps
#define FMA _mm512_fmadd_ps
#elif defined(__FMA__)
#include <immintrin.h>
typedef __m256 vector;
#define BROADCAST _mm256_set1_ps
#define FMA _mm256_fmadd_ps
#else
#include <arm_neon.h>
typedef float32x4_t vector;
#define BROADCAST vdupq_n_f32
#define FMA(a, b, c) vfmaq_f32(c, a, b)
#endif

enum { LANES = sizeof(vector) / sizeof(float), TILE = 4, INPUT_FRAMES = 64, ROUNDS = 5 };
static const double ROUND_SECONDS = 0.1;

typedef struct {
  int channels, length, vectors, newest;
  float *real_taps, *imaginary_taps;
  float complex *taps; /* twice over */
  float *channel_rings; /* each channel's history twice over, so that a window never wraps */
  vector *frame_ring;
  firfilt_cccf *liquid;
  float *output;
} filter;

typedef void (*push_function)(filter *, const float *);

static void *zeroed(size_t bytes) {
  size_t whole_lines = (bytes + 63) / 64 * 64;
  return memset(aligned_alloc(64, whole_lines), 0, whole_lines);
}

static float noise(void) { return rand() / (float)RAND_MAX - 0.5f; }

static filter create(int channels, int length) {
  filter fir = {.channels = channels, .length = length, .vectors = (channels + LANES - 1) / LANES};
  fir.real_taps = zeroed(length * sizeof(float));
  fir.imaginary_taps = zeroed(length * sizeof(float));
  fir.taps = zeroed(2 * length * sizeof(float complex));
  for (int tap = 0; tap < length; tap++) {
    fir.real_taps[tap] = noise();
    fir.imaginary_taps[tap] = noise();
    fir.taps[tap] = fir.taps[length + tap] = CMPLXF(fir.real_taps[tap], fir.imaginary_taps[tap]);
  }
  fir.channel_rings = zeroed(2 * sizeof(float) * channels * length);
  fir.frame_ring = zeroed(sizeof(vector) * fir.vectors * length);
  fir.liquid = zeroed(channels * sizeof(firfilt_cccf));
  for (int channel = 0; channel < channels; channel++) {
    fir.liquid[channel] = firfilt_cccf_create(fir.taps, length);
  }
  fir.output = zeroed(2 * sizeof(vector) * fir.vectors);
  return fir;
}

static void advance(filter *fir) { fir->newest = (fir->newest ? fir->newest : fir->length) - 1; }

/* The taps slide, not the signal: VOLK 2.5 faults here if the real operand is not aligned. */
static void push_volk_complex(filter *fir, const float *frame) {
  advance(fir);
  const float complex *taps = fir->taps + fir->length - fir->newest;
  int aligned_length = (fir->length + LANES - 1) / LANES * LANES;
  for (int channel = 0; channel < fir->channels; channel++) {
    float *ring = fir->channel_rings + channel * aligned_length;
    ring[fir->newest] = frame[channel];
    volk_32fc_32f_dot_prod_32fc_u((float complex *)fir->output + channel, taps, ring, fir->length);
  }
}

static void push_volk_real(filter *fir, const float *frame) {
  advance(fir);
  for (int channel = 0; channel < fir->channels; channel++) {
    float *window = fir->channel_rings + 2 * channel * fir->length + fir->newest;
    window[0] = window[fir->length] = frame[channel];
    volk_32f_x2_dot_prod_32f(fir->output + 2 * channel, fir->real_taps, window, fir->length);
    volk_32f_x2_dot_prod_32f(fir->output + 2 * channel + 1, fir->imaginary_taps, window, fir->length);
  }
}

/* liquid-dsp has no filter with real input and complex taps. */
static void push_liquid(filter *fir, const float *frame) {
  for (int channel = 0; channel < fir->channels; channel++) {
    firfilt_cccf_push(fir->liquid[channel], frame[channel]);
    firfilt_cccf_execute(fir->liquid[channel], (float complex *)fir->output + channel);
  }
}

/* Inlined with a constant width, so that the sums stay in registers. */
static inline __attribute__((always_inline)) void sum_tile(filter *fir, int first, int width) {
  vector real[TILE] = {0}, imaginary[TILE] = {0};
  const vector *row = fir->frame_ring + fir->newest * fir->vectors + first;
  const int ends[] = {fir->length - fir->newest, fir->length};
  for (int part = 0, tap = 0; part < 2; part++, row = fir->frame_ring + first) {
    for (; tap < ends[part]; tap++, row += fir->vectors) {
      vector real_tap = BROADCAST(fir->real_taps[tap]);
      vector imaginary_tap = BROADCAST(fir->imaginary_taps[tap]);
      for (int i = 0; i < width; i++) {
        vector input = row[i];
        real[i] = FMA(input, real_tap, real[i]);
        imaginary[i] = FMA(input, imaginary_tap, imaginary[i]);
      }
    }
  }
  for (int i = 0; i < width; i++) {
    ((vector *)fir->output)[first + i] = real[i];
    ((vector *)fir->output)[fir->vectors + first + i] = imaginary[i];
  }
}

static void push_intrinsics(filter *fir, const float *frame) {
  advance(fir);
  memcpy(fir->frame_ring + fir->newest * fir->vectors, frame, fir->channels * sizeof(float));
  int first = 0;
  for (; first + TILE <= fir->vectors; first += TILE) sum_tile(fir, first, TILE);
  for (; first + 2 <= fir->vectors; first += 2) sum_tile(fir, first, 2);
  if (first < fir->vectors) sum_tile(fir, first, 1);
}

static double now_seconds(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

static double best_nanoseconds(push_function push, filter *filters, int count, const float *input) {
  int channels = filters[0].channels;
  double best = 1e30;
  for (int round = 0; round < ROUNDS; round++) {
    double start = now_seconds(), elapsed;
    long frames = 0;
    do {
      for (int frame = 0; frame < INPUT_FRAMES; frame++, frames++) {
        for (int i = 0; i < count; i++) {
          push(&filters[i], input + frame * channels);
          __asm__ volatile("" : : "r"(filters[i].output) : "memory"); /* the output is used */
        }
      }
      elapsed = now_seconds() - start;
    } while (elapsed < ROUND_SECONDS);
    double nanoseconds = elapsed * 1e9 / frames / channels;
    best = nanoseconds < best ? nanoseconds : best;
  }
  return best;
}

int main(int argc, char **argv) {
  if (argc < 4 || argc > 5) {
    fputs("usage: fir volk|liquid|intrinsics CHANNELS TAPS [TAPS]\n", stderr);
    return 2;
  }
  int channels = atoi(argv[2]), count = argc - 3;
  filter filters[2];
  for (int i = 0; i < count; i++) filters[i] = create(channels, atoi(argv[3 + i]));
  float *input = zeroed(sizeof(float) * INPUT_FRAMES * channels);
  for (int i = 0; i < INPUT_FRAMES * channels; i++) input[i] = noise();

  double nanoseconds;
  if (strcmp(argv[1], "volk") == 0) {
    double as_complex = best_nanoseconds(push_volk_complex, filters, count, input);
    double as_real = best_nanoseconds(push_volk_real, filters, count, input);
    nanoseconds = as_complex < as_real ? as_complex : as_real;
  } else {
    push_function push = strcmp(argv[1], "liquid") == 0 ? push_liquid : push_intrinsics;
    nanoseconds = best_nanoseconds(push, filters, count, input);
  }
  printf("%.4f\n", nanoseconds);
  return 0;
}
