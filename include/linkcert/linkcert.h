/* linkcert: certified synthesis of overconstrained linkages. */
#ifndef LINKCERT_LINKCERT_H
#define LINKCERT_LINKCERT_H

/* The outcome of a call. The first four are also the command's exit codes. */
typedef enum {
    LC_OK = 0,        /* done, and nothing refuted */
    LC_NO = 1,        /* a sound "no": a refuted claim, an obstruction, no usable design */
    LC_ERROR = 2,     /* bad usage, bad input or a failed write */
    LC_UNDECIDED = 3, /* not decided within the precision limit */
    LC_CANCELLED = 4  /* the progress callback asked to stop */
} lc_status;

#endif
