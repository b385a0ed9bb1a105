// Buffered output, which a signal does not lose.
#pragma once

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "codegen/runtime/messages.h"

enum { runtimeErrorStatus = 3, bufferBytes = 1 << 16 };

static const char* sourceName;
static bool outputIsTerminal;
static char output[bufferBytes];
// The signal handler reads these.
static volatile sig_atomic_t outputLength;
static volatile sig_atomic_t isFlushing;
static volatile sig_atomic_t endingSignal;

// After a failed read or write: waits if that is all it needs, and says whether to try again.
static bool shouldRetry(int descriptor, short event) {
  struct pollfd waitFor = {descriptor, event, 0};
  return errno == EINTR || (errno == EAGAIN && (poll(&waitFor, 1, -1) >= 0 || errno == EINTR));
}

static void dieBySignal(int unused) {
  (void)unused;
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, endingSignal);
  signal(endingSignal, SIG_DFL);
  sigprocmask(SIG_UNBLOCK, &only, NULL);
  raise(endingSignal);
}

__attribute__((noinline)) static void flush(void) {
  isFlushing = true;
  for (ssize_t done = 0; done < outputLength;) {
    const ssize_t written = write(STDOUT_FILENO, output + done, (size_t)(outputLength - done));
    if (written >= 0) {
      done += written;
    } else if (!shouldRetry(STDOUT_FILENO, POLLOUT)) {
      if (endingSignal != 0) break;
      dprintf(STDERR_FILENO, WHILE_CANNOT_WRITE, sourceName, strerror(errno));
      _exit(runtimeErrorStatus);
    }
  }
  outputLength = 0;
  isFlushing = false;
  if (endingSignal != 0) dieBySignal(0);
}

// A flush that the signal interrupted is left to finish, since only it knows how far it has got.
// The alarm ends the program if nobody is reading.
static void flushAndDie(int number) {
  if (endingSignal != 0) return; // `timeout` sends its signal twice
  endingSignal = number;
  signal(SIGPIPE, SIG_IGN);
  signal(SIGALRM, dieBySignal);
  alarm(2);
  if (!isFlushing) flush();
}

static void flushOnSignals(void) {
  static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGXCPU};
  const struct sigaction action = {.sa_handler = flushAndDie, .sa_flags = SA_NODEFER};
  for (size_t i = 0; i < sizeof signals / sizeof *signals; ++i) {
    struct sigaction before; // under nohup, SIGHUP must stay ignored
    if (sigaction(signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
      sigaction(signals[i], &action, NULL);
  }
  signal(SIGXFSZ, SIG_IGN); // a file that passes `ulimit -f` is then an error like any other

  // Our own alarm must get through. One from outside that was to be blocked is ignored instead.
  sigset_t blocked;
  if (sigprocmask(SIG_BLOCK, NULL, &blocked) != 0 || sigismember(&blocked, SIGALRM) != 1) return;
  signal(SIGALRM, SIG_IGN);
  sigdelset(&blocked, SIGALRM);
  sigprocmask(SIG_SETMASK, &blocked, NULL);
}

// Where the next bytes go. The buffer has room for that many.
static char* outputSpace(size_t length) {
  if (length > (size_t)(bufferBytes - outputLength)) flush();
  return output + outputLength;
}

static void keepOutputUpTo(const char* end) {
  atomic_signal_fence(memory_order_release); // the handler must find the bytes in place
  outputLength = (sig_atomic_t)(end - output);
  if (outputIsTerminal) flush();
}

void while_write_text(const char* text, size_t length) {
  while (length > 0) {
    const size_t part = length < bufferBytes ? length : bufferBytes;
    keepOutputUpTo((char*)memcpy(outputSpace(part), text, part) + part);
    text += part;
    length -= part;
  }
}

void while_write_number(int64_t number, uint32_t endLine) {
  // The digits are made from the right, and copied with a fixed length, which needs no call.
  enum { longest = 24 };
  char text[2 * longest] = {0};
  char* first = text + longest;
  if (endLine != 0) *--first = '\n';
  uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
  do {
    *--first = (char)('0' + rest % 10);
    rest /= 10;
  } while (rest != 0);
  if (number < 0) *--first = '-';

  keepOutputUpTo((char*)memcpy(outputSpace(longest), first, longest) + (text + longest - first));
}
