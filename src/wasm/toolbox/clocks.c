/* Clocks, and waiting. Programs spin on a clock, so reading one gives the page a turn when that is due. */

static const double kMicrosecondsPerTick = 1e6 / 60;

/* The number of seconds from 1904, when the Macintosh's dates start, to 1970. */
static const UInt32 kSecondsBeforeUnixEpoch = 2082844800;

static void WaitIfDue(WaitReason reason) {
  if (host_should_wait(reason)) host_wait();
}

static UInt32 CurrentTicks(void) { return host_microseconds() / kMicrosecondsPerTick; }

UInt32 TickCount(void) {
  WaitIfDue(kWaitClock);
  return CurrentTicks();
}

void Microseconds(UnsignedWide *time) {
  WaitIfDue(kWaitClock);
  unsigned long long microseconds = host_microseconds();
  *time = (UnsignedWide){.lo = microseconds, .hi = microseconds >> 32};
}

void Delay(UInt32 ticks, void *finalTicks) {
  UInt32 start = CurrentTicks();
  while (CurrentTicks() - start < ticks) WaitIfDue(kWaitIdle);
  if (finalTicks) *(UInt32 *)finalTicks = CurrentTicks();
}

void GetDateTime(void *seconds) { *(UInt32 *)seconds = time(NULL) + kSecondsBeforeUnixEpoch; }
