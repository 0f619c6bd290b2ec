/* The limits that keep time and memory bounded. */
#ifndef BASE_LIMITS_H
#define BASE_LIMITS_H

enum {
    LIMIT_DEGREE = 12,          /* of a motion polynomial */
    LIMIT_SYNTH_DEGREE = 6,     /* of a fitted one */
    LIMIT_ALL_ORDERS = 5,       /* up to this degree every factorization is listed */
    LIMIT_POSES = 100000,       /* in one task */
    LIMIT_TABLE_DIGITS = 100,   /* decimals in a table */
    LIMIT_DIGITS = 2000,        /* digits asked of an enclosure */
    LIMIT_PRECISION = 1 << 15   /* bits of working precision */
};

#endif
