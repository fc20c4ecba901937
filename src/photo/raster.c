#include "photo/raster.h"

#define MAX_SAMPLES 20000
#define LEVELS 1024

GdkPixbuf *dc_pixels_shrink(const GdkPixbuf *pixels, int side) {
  DcRaster raster = dc_raster_of(pixels);
  double factor = fmin(1, (double)side / MAX(raster.width, raster.height));
  int width = MAX(1, (int)lround(raster.width * factor)),
      height = MAX(1, (int)lround(raster.height * factor));
  GdkPixbuf *small = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, width, height);
  gdk_pixbuf_fill(small, G_MAXUINT32);
  gdk_pixbuf_composite(pixels, small, 0, 0, width, height, 0, 0, (double)width / raster.width,
                       (double)height / raster.height, GDK_INTERP_TILES, G_MAXUINT8);
  return small;
}

float *dc_plane_new(const GdkPixbuf *pixels, int channel) {
  DcRaster raster = dc_raster_of(pixels);
  float *plane = g_new(float, dc_raster_size(raster)), *out = plane;
  gsize step = (gsize)gdk_pixbuf_get_n_channels(pixels);
  for (int y = 0; y < raster.height; y++) {
    const guint8 *row = gdk_pixbuf_read_pixels(pixels) +
                        (gsize)y * (gsize)gdk_pixbuf_get_rowstride(pixels) + channel;
    for (int x = 0; x < raster.width; x++)
      *out++ = (float)row[(gsize)x * step] / G_MAXUINT8;
  }
  return plane;
}

void dc_plane_blur(DcRaster raster, float *plane, int times) {
  int width = raster.width, n = dc_raster_size(raster);
  g_autofree float *rows = g_new(float, n);
  while (times-- > 0) {
    for (int row = 0; row < n; row += width)
      for (int x = 0; x < width; x++)
        rows[row + x] =
            plane[row + MAX(x - 1, 0)] + 2 * plane[row + x] + plane[row + MIN(x + 1, width - 1)];
    for (int row = 0; row < n; row += width)
      for (int x = 0; x < width; x++)
        plane[row + x] = (rows[MAX(row - width, 0) + x] + 2 * rows[row + x] +
                          rows[MIN(row + width, n - width) + x]) /
                         16;
  }
}

double dc_plane_sample(DcRaster raster, const float *plane, DcPoint at) {
  at = (DcPoint){fmin(fmax(at.x - 0.5, 0), raster.width - 1),
                 fmin(fmax(at.y - 0.5, 0), raster.height - 1)};
  int x = (int)at.x, y = (int)at.y, across = x + 1 < raster.width,
      down = y + 1 < raster.height ? raster.width : 0;
  const float *p = plane + (gssize)y * raster.width + x;
  double u = at.x - x, v = at.y - y;
  return (1 - v) * ((1 - u) * p[0] + u * p[across]) +
         v * ((1 - u) * p[down] + u * p[down + across]);
}

DcPoint dc_plane_slope(DcRaster raster, const float *plane, int i) {
  int around[4];
  dc_raster_neighbours(raster, i, around);
  return (DcPoint){(plane[around[1]] - plane[around[0]]) / 2,
                   (plane[around[3]] - plane[around[2]]) / 2};
}

static int by_value(gconstpointer a, gconstpointer b) {
  return dc_compare(*(const float *)a, *(const float *)b);
}

float dc_plane_quantile(DcRaster raster, const float *plane, const guint8 *mask, double part) {
  int n = dc_raster_size(raster),
      stride = 1 + (mask ? dc_mask_count(raster, mask) : n) / MAX_SAMPLES;
  g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(float));
  for (int i = 0, seen = 0; i < n; i++)
    if ((!mask || mask[i]) && seen++ % stride == 0)
      g_array_append_val(values, plane[i]);
  g_array_sort(values, by_value);
  return values->len > 0 ? g_array_index(values, float, (guint)(part * (values->len - 1))) : 0;
}

/* One sweep of the chamfer distance, forwards or backwards. */
static void sweep(DcRaster raster, float *depth, int way) {
  for (int row = 0; row < raster.height; row++) {
    float *line = depth + (gssize)(way > 0 ? row : raster.height - 1 - row) * raster.width;
    const float *before = line - (row > 0 ? (gssize)way * raster.width : 0);
    for (int column = 0; column < raster.width; column++) {
      int x = way > 0 ? column : raster.width - 1 - column, left = MAX(x - 1, 0),
          right = MIN(x + 1, raster.width - 1);
      if (line[x] > 0)
        line[x] = MIN(MIN(line[x], MIN(before[x], line[way > 0 ? left : right]) + 1),
                      MIN(before[left], before[right]) + (float)G_SQRT2);
    }
  }
}

float *dc_mask_depth(DcRaster raster, const guint8 *mask) {
  float *depth = g_new0(float, dc_raster_size(raster));
  for (int i = 0; i < dc_raster_size(raster); i++)
    depth[i] = mask[i] ? (float)(raster.width + raster.height) : 0;
  sweep(raster, depth, 1);
  sweep(raster, depth, -1);
  return depth;
}

void dc_mask_grow(DcRaster raster, guint8 *mask, double pixels) {
  int n = dc_raster_size(raster);
  for (int i = 0; pixels > 0 && i < n; i++)
    mask[i] = !mask[i];
  g_autofree float *depth = dc_mask_depth(raster, mask);
  for (int i = 0; i < n; i++)
    mask[i] = (depth[i] > fabs(pixels)) != (pixels > 0);
}

int dc_mask_count(DcRaster raster, const guint8 *mask) {
  int count = 0;
  for (int i = 0; i < dc_raster_size(raster); i++)
    count += mask[i] != 0;
  return count;
}

void dc_mask_fill_holes(DcRaster raster, guint8 *mask) {
  int n = dc_raster_size(raster);
  for (int i = 0; i < n; i++)
    mask[i] = !mask[i];
  g_autoptr(GArray) regions = NULL;
  g_autofree int *labels = dc_mask_label(raster, mask, &regions);
  for (int i = 0; i < n; i++)
    mask[i] = labels[i] == 0 || g_array_index(regions, DcRegion, labels[i]).on_edge == 0;
}

int *dc_mask_label(DcRaster raster, const guint8 *mask, GArray **regions) {
  int n = dc_raster_size(raster), *labels = g_new0(int, n);
  g_autofree int *stack = g_new(int, n);
  *regions = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(DcRegion)), 1);
  for (int start = 0; start < n; start++) {
    if (!mask[start] || labels[start])
      continue;
    DcRegion region = {.bounds = DC_BOX_EMPTY};
    labels[stack[0] = start] = (int)(*regions)->len;
    for (int top = 1; top > 0;) {
      int i = stack[--top], around[4], y = i / raster.width;
      dc_raster_neighbours(raster, i, around);
      region.area++;
      region.on_edge += around[0] == i || around[1] == i || around[2] == i || around[3] == i;
      region.bounds = dc_box_add(region.bounds, (DcPoint){i % raster.width + 0.5, y + 0.5});
      for (int k = 0; k < 4; k++)
        if (mask[around[k]] && !labels[around[k]])
          labels[stack[top++] = around[k]] = labels[start];
    }
    g_array_append_val(*regions, region);
  }
  return labels;
}

/* First in, first out within each level. */
typedef struct {
  int heads[LEVELS], tails[LEVELS], *next;
  const float *height;
} Queue;

static void enqueue(Queue *queue, int i, int least) {
  int level = MAX(least, (int)((LEVELS - 1) * sqrtf(fminf(fmaxf(queue->height[i], 0), 1))));
  queue->next[i] = -1;
  if (queue->heads[level] < 0)
    queue->heads[level] = i;
  else
    queue->next[queue->tails[level]] = i;
  queue->tails[level] = i;
}

void dc_mask_flood(DcRaster raster, guint8 *marks, const float *height) {
  int n = dc_raster_size(raster), around[4];
  g_autofree int *next = g_new(int, n);
  Queue queue = {.next = next, .height = height};
  memset(queue.heads, -1, sizeof queue.heads);
  for (int i = 0; i < n; i++) {
    dc_raster_neighbours(raster, i, around);
    if (marks[i] && !(marks[around[0]] && marks[around[1]] && marks[around[2]] && marks[around[3]]))
      enqueue(&queue, i, 0);
  }
  for (int level = 0; level < LEVELS; level++)
    for (int i; (i = queue.heads[level]) >= 0;) {
      queue.heads[level] = next[i];
      dc_raster_neighbours(raster, i, around);
      for (int k = 0; k < 4; k++)
        if (!marks[around[k]]) {
          marks[around[k]] = marks[i];
          enqueue(&queue, around[k], level);
        }
    }
}
