/* Feeds a GtkListView with rows that are known by their index alone, so that a table of 100,000
 * vertices costs no more than the rows on the screen. */
#pragma once

#include <gtk/gtk.h>

#define DC_NO_ROW G_MAXUINT

#define DC_TYPE_ROW_LIST (dc_row_list_get_type())
G_DECLARE_FINAL_TYPE(DcRowList, dc_row_list, DC, ROW_LIST, GObject)

/* Returns a new GtkBox. */
typedef GtkWidget *(*DcRowMakeFunc)(gpointer owner);
/* The index is below the length last given, which the owner's data may no longer have. */
typedef void (*DcRowFillFunc)(gpointer owner, GtkWidget *row, guint index);

/* Belongs to the view. */
DcRowList *dc_row_list_new(GtkListView *view, DcRowMakeFunc make, DcRowFillFunc fill,
                           gpointer owner);
/* Sets the number of rows, and fills them all again. */
void dc_row_list_refresh(DcRowList *self, guint length);
void dc_row_list_scroll_to(DcRowList *self, guint index);

/* A label for a row's number. */
GtkWidget *dc_row_number_new(void);
/* The index of the row that holds a widget, or DC_NO_ROW. */
guint dc_row_index(GtkWidget *widget);
/* A row's child, counted from 0. */
gpointer dc_row_cell(GtkWidget *row, guint column);
/* Marks a row as chosen, for the eye and for screen readers. */
void dc_row_set_chosen(GtkWidget *row, gboolean chosen);
