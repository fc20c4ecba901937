/* The diamonds that a step shows, and how they get from one step to the next. */
#pragma once

#include "draw/steps/marks.h"
#include "replay/recording.h"

typedef enum {
  DC_SPRITE_ROLE_SETTLED, /* placed for good */
  DC_SPRITE_ROLE_FITTING, /* fits, but may yet be bettered */
  DC_SPRITE_ROLE_RELAXED, /* a model's answer, which need not fit; the slave, in a pair */
  DC_SPRITE_ROLE_MASTER,  /* the diamond of a pair whose turn is fixed */
} DcSpriteRole;

/* How a diamond that is not settled is drawn. */
static inline DcMark dc_sprite_role_mark(DcSpriteRole role) {
  if (role == DC_SPRITE_ROLE_MASTER)
    return DC_MARK_MASTER;
  return role == DC_SPRITE_ROLE_RELAXED ? DC_MARK_RELAXED : DC_MARK_FIT;
}

typedef struct {
  DcDiamond diamond;
  DcSpriteRole role;
} DcSprite;

/* An array of DcSprite: the settled diamonds, then the relaxed ones or, failing those, the best
 * fit. A diamond keeps its index from step to step. */
GArray *dc_sprites_new(const DcStep *step);

/* The sprites part of the way (0 to 1) between two steps. Diamonds glide, turning the short way
 * round; one that has no counterpart grows from its centre or shrinks to it. */
GArray *dc_sprites_between(const DcStep *from, const DcStep *to, double part,
                           const DcProblem *problem);

/* Whether one diamond can glide into the other. */
static inline gboolean dc_diamond_is_like(const DcDiamond *a, const DcDiamond *b) {
  return a->design == b->design && !a->pose.mirrored == !b->pose.mirrored;
}

/* Where the diamond's centroid lies. */
DcPoint dc_diamond_centre(const DcDiamond *diamond, const DcProblem *problem);
