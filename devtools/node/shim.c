// Preloaded into ESPHome's host build. It hands each I2C transfer to the simulator,
// and keeps the node's API on loopback.
//
//   NODE_WIRE  the Unix socket of the simulator
//   NODE_PORT  the port to listen on
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <dlfcn.h>
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/un.h>

static int wire;

__attribute__((constructor)) static void join_the_simulator(void) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  strncpy(address.sun_path, getenv("NODE_WIRE"), sizeof address.sun_path - 1);
  wire = socket(AF_UNIX, SOCK_SEQPACKET, 0);
  if (connect(wire, (struct sockaddr *)&address, sizeof address)) abort();
  prctl(PR_SET_PDEATHSIG, SIGKILL);  // never outlive whoever started us
}

// Out: address, bytes to read, the bytes to write. Back: errno, the bytes read.
static int transfer(struct i2c_rdwr_ioctl_data *call) {
  struct i2c_msg *write = call->msgs, *read = call->nmsgs > 1 ? write + 1 : NULL;
  unsigned char packet[2 + 255] = {write->addr, read ? read->len : 0};
  if (write->flags & I2C_M_RD || write->len > 255) abort();
  memcpy(packet + 2, write->buf, write->len);
  send(wire, packet, 2 + write->len, MSG_NOSIGNAL);
  ssize_t size = TEMP_FAILURE_RETRY(recv(wire, packet, sizeof packet, 0));
  if (size < 1 || packet[0]) {
    errno = size < 1 ? EIO : packet[0];
    return -1;
  }
  if (read) memcpy(read->buf, packet + 1, read->len);
  return call->nmsgs;
}

int ioctl(int file, unsigned long request, ...) {
  va_list arguments;
  va_start(arguments, request);
  void *argument = va_arg(arguments, void *);
  va_end(arguments);
  if (request == I2C_RDWR) return transfer(argument);
  int (*real)(int, unsigned long, ...) = dlsym(RTLD_NEXT, "ioctl");
  return real(file, request, argument);
}

// ESPHome listens on every interface, and has no setting against that.
int bind(int file, const struct sockaddr *wanted, socklen_t size) {
  if (wanted->sa_family != AF_INET) abort();
  struct sockaddr_in loopback = {
      .sin_family = AF_INET,
      .sin_port = htons(atoi(getenv("NODE_PORT"))),
      .sin_addr.s_addr = htonl(INADDR_LOOPBACK),
  };
  int (*real)(int, const struct sockaddr *, socklen_t) = dlsym(RTLD_NEXT, "bind");
  return real(file, (struct sockaddr *)&loopback, sizeof loopback);
}
