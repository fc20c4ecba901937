/* The parts of the editor's window. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/widgets/panel.h"

/* The canvas with all that floats over it, and the timeline below. */
#define DC_TYPE_STAGE (dc_stage_get_type())
G_DECLARE_FINAL_TYPE(DcStage, dc_stage, DC, STAGE, DcPanel)
DcCanvas *dc_stage_get_canvas(DcStage *self);
/* These go to the canvas, or to the view of a solid stone. A factor of 0 shows all. */
void dc_stage_focus(DcStage *self);
void dc_stage_zoom(DcStage *self, double factor);

/* Says what stands in the way of a result, and offers the remedy in one click. */
#define DC_TYPE_NOTICE (dc_notice_get_type())
G_DECLARE_FINAL_TYPE(DcNotice, dc_notice, DC, NOTICE, DcPanel)

/* The greedy plan and the simultaneous one side by side, with the gain. */
#define DC_TYPE_COMPARISON (dc_comparison_get_type())
G_DECLARE_FINAL_TYPE(DcComparison, dc_comparison, DC, COMPARISON, DcPanel)
/* What simultaneous placement gained in value, such as "+4.2%"; NULL for a plan that has no greedy
 * one to compare with. `plan` may be NULL. */
char *dc_comparison_gain(const DcPlan *plan);

/* Steps through a plan's saw cuts. */
#define DC_TYPE_SAW_STEPS (dc_saw_steps_get_type())
G_DECLARE_FINAL_TYPE(DcSawSteps, dc_saw_steps, DC, SAW_STEPS, DcPanel)

/* The table of the order: each shape on offer, with its size, price, most and number placed. */
#define DC_TYPE_ORDER (dc_order_get_type())
G_DECLARE_FINAL_TYPE(DcOrder, dc_order, DC, ORDER, DcPanel)

/* The controls for one shape's proportions, stock size, price and greatest number. */
#define DC_TYPE_DESIGN_GROUP (dc_design_group_get_type())
G_DECLARE_FINAL_TYPE(DcDesignGroup, dc_design_group, DC, DESIGN_GROUP, DcPanel)

/* The result at a glance. */
#define DC_TYPE_SUMMARY (dc_summary_get_type())
G_DECLARE_FINAL_TYPE(DcSummary, dc_summary, DC, SUMMARY, DcPanel)
/* Turns it into one low strip, to stand in while the sidebar is folded away. */
void dc_summary_make_compact(DcSummary *self);

/* The sidebar's page for the diamond shapes and their prices. */
#define DC_TYPE_SHAPES_PAGE (dc_shapes_page_get_type())
G_DECLARE_FINAL_TYPE(DcShapesPage, dc_shapes_page, DC, SHAPES_PAGE, DcPanel)

/* The controls for the stone's size and for the photo under it. */
#define DC_TYPE_STONE_GROUP (dc_stone_group_get_type())
G_DECLARE_FINAL_TYPE(DcStoneGroup, dc_stone_group, DC, STONE_GROUP, DcPanel)

/* The sidebar's table of diamonds, where they are pinned and placed by number. */
#define DC_TYPE_DIAMONDS_PAGE (dc_diamonds_page_get_type())
G_DECLARE_FINAL_TYPE(DcDiamondsPage, dc_diamonds_page, DC, DIAMONDS_PAGE, DcPanel)

/* The sidebar's page for the rules and the solver's options. */
#define DC_TYPE_RULES_PAGE (dc_rules_page_get_type())
G_DECLARE_FINAL_TYPE(DcRulesPage, dc_rules_page, DC, RULES_PAGE, DcPanel)

/* The sidebar's table of coordinates: the canvas's counterpart for exact work and screen readers.
 */
#define DC_TYPE_VERTICES_PAGE (dc_vertices_page_get_type())
G_DECLARE_FINAL_TYPE(DcVerticesPage, dc_vertices_page, DC, VERTICES_PAGE, DcPanel)
