# What outside scripts may rely on. `make surface` adds to it; see docs/development.md.
python:
  bancada exports: [Answer, BancadaError, Budget, Experiment, InputError, Instance, InvalidSolution, Problem, Result,
    Score, Unsupported, check, check_method, generator, instance, instances, label_points, load, method, program,
    record, register, save, solve]
  bancada.Answer: (solution, bound=None, metrics=..., infeasible=False)
  bancada.Answer attributes: [bound, infeasible, metrics, solution]
  bancada.Budget: (seconds=60.0, threads=1, seed=0, iterations=None, sense='max')
  bancada.Budget.expired: ()
  bancada.Budget.interrupt: ()
  bancada.Budget.stop: ()
  bancada.Budget.rounds: ()
  bancada.Budget.rng: ()
  bancada.Budget.record: (objective=None, bound=None, solution=None)
  bancada.Budget.part: (seconds=inf, *, threads=None, iterations=None)
  bancada.Budget.raise_due_flags: ()
  bancada.Budget attributes: [elapsed, flag, interrupted, remaining]
  bancada.Experiment: (name, /, *, results=None, **keys)
  bancada.Experiment.read: (path, results=None)
  bancada.Experiment.design: (*, full=False)
  bancada.Experiment.status: (*, full=False)
  bancada.Experiment.run: (*, jobs=None, full=False, dry_run=False, keep_stale=False, retry_failed=False, scheduler=None)
  bancada.Experiment.load: (*, published=False, solutions=False)
  bancada.Experiment.report: (*, published=False)
  bancada.Experiment.publish: ()
  bancada.InputError.at: (*keys)
  bancada.Instance: (*, name='unnamed')
  bancada.Instance.features: ()
  bancada.Instance.plot: (solution=None)
  bancada.Instance attributes: [integral, name, sense]
  bancada.InvalidSolution: (reason, metrics=None)
  bancada.Problem: (*, name, title='', instance_type, check, example=None, read=None, generators=..., builtin=None,
    convert=None, configure=None, plot=None, exports=...)
  bancada.Problem.draw: (instance, solution)
  bancada.Problem attributes: [builtin, check, configure, convert, example, exports, generators, instance_type,
    name, plot, read, title]
  bancada.Result: (*, problem, instance, method, status, sense, objective=None, bound=None, seconds=0.0, metrics=...,
    solution=None, reason='', flagged=False, interrupted=False, settings=..., trace=..., log='', subject=None)
  bancada.Result.as_json: ()
  bancada.Result.plot: ()
  bancada.Result.summary: ()
  bancada.Result attributes: [bound, flagged, gap, instance, interrupted, log, method, metrics, objective, problem,
    reason, seconds, sense, settings, solution, status, subject, trace]
  bancada.Score: (objective, metrics=...)
  bancada.Score attributes: [metrics, objective]
  bancada.check: (instance, solution)
  bancada.check_method: (problem, method, instance=None, *, iterations=5, **settings)
  bancada.generator: (problem, name)
  bancada.instance: (problem, source, /, **options)
  bancada.instances: (problem, source, /, **options)
  bancada.label_points: (ax, x, y, texts, *, priorities=None, drop=False, reach=120.0, padding=1.0, marker_size=None,
    leaders=True, time_limit=1.0, seed=0, **text_style)
  bancada.load: (folder, *, solutions=False)
  bancada.method: (problem, name)
  bancada.program: (problem, name, arguments, parse, *, write=None, settings=None)
  bancada.record: (**values)
  bancada.register: (problem)
  bancada.save: (instance, path)
  bancada.solve: (instance, method='auto', *, time_limit=60.0, threads=1, seed=0, iterations=None, **settings)
  bancada.report exports: [Page, Report, Table, best_known, bootstrap_interval, by_feature, cactus, caveats, convergence,
    friedman_ranks, heat_map, instance_table, load, load_planned, looks, per_instance, performance_profile, primal_integral,
    printed, ranking_table, recorded_table, scatter, shifted_geometric_mean, side_by_side, speed_up, summary_table,
    virtual_best, wilcoxon_pairs]
  bancada.report.Page: (output)
  bancada.report.Page.heading: (text, level=2)
  bancada.report.Page.say: (text)
  bancada.report.Page.warn: (sentences)
  bancada.report.Page.unless_incomplete: ()
  bancada.report.Page.refer: (experiments)
  bancada.report.Page.table: (name, table)
  bancada.report.Page.figure: (name, figure, caption='')
  bancada.report.Report: (results, output=None, *, solutions=False, columns=[])
  bancada.report.Report.heading: (text, level=2)
  bancada.report.Report.say: (text)
  bancada.report.Report.warn: (sentences)
  bancada.report.Report.unless_incomplete: ()
  bancada.report.Report.refer: (experiments)
  bancada.report.Report.table: (name, table)
  bancada.report.Report.figure: (name, figure, caption='')
  bancada.report.Report.opening: ()
  bancada.report.Table: (frame, caption='', *, formats=..., best=[], footer=..., marks=None, bold=None, note='',
    decimal_comma=False)
  bancada.report.Table.save: (folder, name)
  bancada.report.Table.text: ()
  bancada.report.Table.markdown: ()
  bancada.report.Table.latex: ()
  bancada.report.Table.grid: ()
  bancada.report.Table attributes: [best, bold, caption, decimal_comma, footer, formats, frame, marks, note]
  bancada.report.best_known: (problem)
  bancada.report.bootstrap_interval: (values, statistic=..., level=0.95, seed=0)
  bancada.report.by_feature: (runs, feature, value='charged_seconds')
  bancada.report.cactus: (runs)
  bancada.report.caveats: (runs)
  bancada.report.convergence: (runs)
  bancada.report.friedman_ranks: (runs, value='charged_seconds')
  bancada.report.heat_map: (runs, across, down, value='charged_seconds')
  bancada.report.instance_table: (runs, values=['objective','seconds'], caption='')
  bancada.report.load: (folder, *, solutions=False)
  bancada.report.load_planned: (folder, *, solutions=False)
  bancada.report.looks: (runs)
  bancada.report.per_instance: (runs, value='charged_seconds')
  bancada.report.performance_profile: (runs)
  bancada.report.primal_integral: (runs)
  bancada.report.printed: (problem, table)
  bancada.report.ranking_table: (runs, caption='')
  bancada.report.recorded_table: (runs, caption='')
  bancada.report.scatter: (runs, first, second, value='charged_seconds')
  bancada.report.shifted_geometric_mean: (values, shift=1.0)
  bancada.report.side_by_side: (runs, values=['objective','seconds'])
  bancada.report.speed_up: (runs, ours, theirs)
  bancada.report.summary_table: (runs, caption='', shift=1.0)
  bancada.report.virtual_best: (runs, value='charged_seconds')
  bancada.report.wilcoxon_pairs: (runs, value='charged_seconds')
  bancada.conflict exports: [BinaryProgram, BitsetSearch, ClusterSolver, ColumnRun, Decomposition, DualRun, Formulation,
    Graph, Incumbent, Priced, Relaxed, Repair, Selection, StepControl, TreeRun, auto_clusters, branch_and_price,
    clique_cover, cluster_solver, column_generation, edge_rows, lagclus, murray_church, partition, rsf, rsf_starts,
    subgradient, verify_and_improve]
  bancada.conflict.BinaryProgram: (weights, rows, lower, upper)
  bancada.conflict.BinaryProgram.packing: (weights, cliques)
  bancada.conflict.BinaryProgram.from_graph: (graph, weights, formulation='clique', budget=None)
  bancada.conflict.BinaryProgram.with_rows: (rows, lower=-inf, upper=inf)
  bancada.conflict.BinaryProgram.repriced: (weights)
  bancada.conflict.BinaryProgram.constraints: ()
  bancada.conflict.BinaryProgram.allowed: (multipliers)
  bancada.conflict.BinaryProgram.dualised: (multipliers)
  bancada.conflict.BinaryProgram.value: (x)
  bancada.conflict.BinaryProgram.is_feasible: (x)
  bancada.conflict.BinaryProgram.graph: (longest=None)
  bancada.conflict.BinaryProgram attributes: [columns, is_clique, lower, rows, size, unit, upper, weights]
  bancada.conflict.BitsetSearch: (graph)
  bancada.conflict.BitsetSearch.start: (weights, known=None, floor=0.0)
  bancada.conflict.BitsetSearch.offer: (known)
  bancada.conflict.BitsetSearch.run: (nodes)
  bancada.conflict.BitsetSearch attributes: [best, bound]
  bancada.conflict.ClusterSolver: (*args, **kwargs)
  bancada.conflict.ClusterSolver.solve: (weights, lower, upper, budget)
  bancada.conflict.ColumnRun attributes: [converged, final_columns, final_lp, generation_seconds, initial_columns,
    initial_lp, integer_seconds, removed_columns, rounds]
  bancada.conflict.Decomposition: (program, labels, *, relax=False, split=True, solver=...)
  bancada.conflict.Decomposition.subprogram: (cluster)
  bancada.conflict.Decomposition.root: ()
  bancada.conflict.Decomposition.evaluate: (multipliers, budget, node=None)
  bancada.conflict.DualRun attributes: [bound, iterations, multipliers, stop]
  bancada.conflict.Graph.from_edges: (size, edges)
  bancada.conflict.Graph.from_matrix: (matrix)
  bancada.conflict.Graph.from_cliques: (rows)
  bancada.conflict.Graph.degrees: ()
  bancada.conflict.Graph.adjacent: (vertex)
  bancada.conflict.Graph.tails: ()
  bancada.conflict.Graph.edges: ()
  bancada.conflict.Graph.matrix: ()
  bancada.conflict.Graph.subgraph: (vertices)
  bancada.conflict.Graph.complement: ()
  bancada.conflict.Graph attributes: [edge_count, neighbours, size, starts]
  bancada.conflict.Incumbent: (program, on_change=None)
  bancada.conflict.Incumbent.offer: (x, repair=None)
  bancada.conflict.Incumbent.tighten: (bound)
  bancada.conflict.Incumbent.rounded: (bound)
  bancada.conflict.Incumbent attributes: [closed, final_bound, threshold]
  bancada.conflict.Priced attributes: [bound, x]
  bancada.conflict.Relaxed attributes: [bound, solved, x]
  bancada.conflict.StepControl: (first=2.0, patience=15, smallest=0.005, watch='bound')
  bancada.conflict.StepControl attributes: [first, patience, smallest, watch]
  bancada.conflict.TreeRun attributes: [columns, nodes, priced_nodes, rounds]
  bancada.conflict.auto_clusters: (graph)
  bancada.conflict.branch_and_price: (decomposition, budget, incumbent, *, starts=[], repair=None, smoothing=0.8,
    column_limit=2000, root_rounds=200, node_rounds=10, trials=8, solver='scip')
  bancada.conflict.clique_cover: (graph, budget=None)
  bancada.conflict.cluster_solver: (program, solver='scip')
  bancada.conflict.column_generation: (decomposition, budget, incumbent, *, starts=[], repair=None, smoothing=0.8,
    column_limit=2000, solver='scip')
  bancada.conflict.edge_rows: (graph)
  bancada.conflict.lagclus: (decomposition, budget, incumbent, *, repair=None, start='zero', control=...)
  bancada.conflict.murray_church: (graph, budget=None)
  bancada.conflict.partition: (graph, clusters, *, groups=None, sizes=None, seed=0)
  bancada.conflict.rsf: (graph, weights, first=None, seed=0, budget=None)
  bancada.conflict.rsf_starts: (graph, weights, count, budget, share=0.2)
  bancada.conflict.subgradient: (evaluate, links, budget, incumbent, multipliers=None, *, repair=None, control=...)
  bancada.conflict.verify_and_improve: (graph, weights, x, budget=None)
  bancada.core.style exports: [styled]
  bancada.core.style.styled: ()
  bancada.problems.milling.editor exports: [Editor]
  bancada.problems.milling.editor.Editor: (pocket=None, side=8)
  bancada.problems.milling.editor.Editor attributes: [pocket]
  bancada.report.published exports: [Published, Selection]
  bancada.report.published.Published: (folder)
  bancada.report.published.Published.caveats: (outdated=[])
  bancada.report.published.Selection: (experiment, runs)
  bancada.report.published.Selection.only: (wanted)
  bancada.report.published.Selection.where: (**values)
  bancada.report.published.Selection.named: (pattern)
  bancada.report.published.Selection.renamed: (rename)
  bancada.report.published.Selection.measure: (value)
  bancada.report.published.Selection attributes: [experiment, proved, runs]
  bancada.report.verdicts exports: [Claim, judge, verdict_table]
  bancada.report.verdicts.Claim: (source, measure, printed, rerun, auto=None, *, rule=..., better=None, auto_better=None,
    form='.2f', cause='', cause_of_gain='', context='', auto_context='')
  bancada.report.verdicts.Claim attributes: [auto, auto_better, auto_context, better, cause, cause_of_gain, context,
    form, measure, printed, rerun, rule, source]
  bancada.report.verdicts.judge: (claim)
  bancada.report.verdicts.verdict_table: (judgements, caption='')
commands:
  bancada: (*, --version=False)
  bancada solve: (PROBLEM, INSTANCE, *, -i=None, --method='auto', -p=None, --time-limit=60, --threads=1, --seed=0,
    --iterations=None, --json=False, --plot=None, --export=None, -e=None)
  bancada check: (PROBLEM, INSTANCE, SOLUTION, *, -i=None, --json=False)
  bancada run: (FILE, *, --results=None, --jobs=None, --full=False, --dry-run=False, --no-report=False, --keep-stale=False,
    --retry-failed=False, --scheduler=None)
  bancada report: (FILE, *, --results=None, --published=False)
  bancada status: (FILES=None, *, --results=None, --full=False)
  bancada publish: (FILE, *, --results=None)
  bancada figures: (PAGES=None, *, --jobs=None, --embed=None)
  bancada init: (FOLDER)
  bancada list: (PROBLEM=None)
  bancada doctor: ()
  bancada data: ()
  bancada data list: ()
  bancada data fetch: (NAMES)
  bancada data add: (PATHS)
  bancada solve --json: [problem, instance, method, status, objective, bound, gap, seconds, metrics, solution, reason]
  bancada check --json, of a valid solution: [status, objective, metrics]
  bancada check --json, of an invalid solution: [status, reason, metrics]
results:
  statuses: [optimal, feasible, infeasible, no_solution, unsupported, invalid, crashed, out_of_memory, killed]
  columns of load, on tests/stored/format-1: [problem, instance, method, seed, status, objective, bound, gap, seconds,
    variant, block, sense, time_limit, threads, iterations, memory_mb, reason, flagged, solver, items, constraints,
    tightness, nodes, chosen, trace, log, run, attempt, code, fingerprint, finished, host, cpu, versions, commit,
    stale, solution]
  further columns in a report: [charged_seconds, best_known, best_proved, best, primal_gap]
  keys of an experiment: [problem, instances, methods, seeds, iterations, notebook, parameters, time_limit, threads,
    memory_limit, blocks, imports, engine, title, report, version]
  keys of a block: [problem, instances, methods, seeds, iterations, notebook, parameters, time_limit, threads, memory_limit]
covering:
  bancada.problems.covering exports: [Box, Covering, Ellipsoid, Mask, Polytope, Surface, view]
  bancada.problems.covering.Box: (sides)
  bancada.problems.covering.Box attributes: [bounds, sides, triangles]
  bancada.problems.covering.Covering: (target, *, name='unnamed', radii=[2.0,4.0,7.0,9.0], max_spheres=None, margin=2.0,
    relative_margin=False, rho=None, gamma=None, coverage=95.0, step=0.5, objective='spheres', measure='grid')
  bancada.problems.covering.Covering attributes: [coverage, gamma, integral, margin, max_spheres, measure, name,
    needed, objective, radii, relative_margin, rho, sense, step, target, widest_margin]
  bancada.problems.covering.Ellipsoid: (axes)
  bancada.problems.covering.Ellipsoid attributes: [axes, bounds, triangles]
  bancada.problems.covering.Mask: (voxels, affine)
  bancada.problems.covering.Mask attributes: [affine, voxels]
  bancada.problems.covering.Polytope: (vertices)
  bancada.problems.covering.Polytope attributes: [bounds, triangles, vertices]
  bancada.problems.covering.Surface: (triangles)
  bancada.problems.covering.Surface attributes: [triangles]
  bancada.problems.covering.view: (covering, solution=None)
  generator box: (*, sides=[14,12,10])
  generator ellipsoid: (*, axes=[10,8,6])
  generator polytope: (*, vertices=None, points=12, axes=[12,10,8], seed=0)
  generator blob: (*, size=24, lobes=5, spacing=[1,1,2], seed=0)
  a file: (*, label=None, scale=1.0)
  an object: (*, label=None, spacing=None)
  any instance: (*, radii=None, max_spheres=None, margin=None, rho=None, gamma=None, coverage=None, mesh=None, objective=None,
    measure=None)
  any instance, values of objective: [spheres, coverage]
  any instance, values of measure: [grid, monte_carlo]
  method auto: (*, patience=100)
  method discretised: (*, solver='scip', step=1.0, ordering=True, stock=None)
  method discretised, values of solver: [scip, highs, gurobi]
  method enumeration: ()
  method facility: (*, solver='scip', divisions=2, pull_in=True)
  method facility, values of solver: [scip, highs, gurobi]
  method minlp: (*, solver='scip', ordering=True, stock=None)
  method minlp, values of solver: [scip, gurobi]
  method packing: (*, solver='scip', places=None)
  method packing, values of solver: [scip, gurobi]
  method set_cover: (*, solver='scip', stride=None, healthy_tissue=True)
  method set_cover, values of solver: [scip, highs, gurobi]
  method signomial: (*, solid='cube', fill='target', condensations=20, sharpness=1.0, post_optimise=True)
  method signomial, values of solid: [cube, dodecahedron]
  method signomial, values of fill: [target, safety]
  keys of a solution: [spheres]
  metrics of the checker: [spheres, ip, cov, miscov, overlap, paddick, complete]
  features: [shape, extent]
labeling:
  bancada.problems.labeling exports: [LabelMap]
  bancada.problems.labeling.LabelMap: (points, positions, overlaps, objective='conflicts', priorities=..., preferences=...,
    geometry=None, *, name='unnamed')
  bancada.problems.labeling.LabelMap.from_points: (coordinates, sizes, texts=[], *, positions=4, **fields)
  bancada.problems.labeling.LabelMap attributes: [geometry, name, objective, overlaps, points, positions, preferences,
    priorities, sense]
  generator random: (*, points=100, positions=4, density=0.4, top_priority=1, seed=0)
  generator uniform: (*, points=100, positions=4, width=792, height=612, label_width=30, label_height=5.2, seed=0)
  a file: (*, positions=None, text=None, priority=None, font_size=None, page_size=None)
  an object: (*, positions=4, text=None, priority=None, font_size=8, page_size=720)
  any instance: (*, objective=None, preferences=None)
  any instance, values of objective: [conflicts, free, placed]
  method auto: (*, table_megabytes=320, bound_steps=250, solver='scip')
  method auto, values of solver: [scip, highs, gurobi]
  method branch_and_price: (*, clusters=None, reduce=True)
  method hc: ()
  method hm: (*, start='hc', passes=1)
  method hm, values of start: [hc, preferred]
  method lagclus: (*, formulation='point', clusters=None)
  method lagclus, values of formulation: [edge, point]
  method lagrangean: ()
  method lagsur: (*, relax='conflicts', t=None)
  method lagsur, values of relax: [conflicts, choices]
  method mip: (*, formulation='clique', solver='scip', reduce=False)
  method mip, values of formulation: [edge, point, clique]
  method mip, values of solver: [scip, highs, gurobi]
  keys of a solution: [positions]
  metrics of the checker: [conflicts, placed, free, in_conflict, free_share, thesis_objective]
  features: [points, positions, overlaps, goal]
milling:
  bancada.problems.milling exports: [Pocket, as_drawing, export]
  bancada.problems.milling.Pocket: (cells, walls=..., turn_cost=1.0, step_cost=0.0, tool_width=1.0, origin=[0.0,0.0],
    y_down=False, angle=0.0, *, name='unnamed')
  bancada.problems.milling.Pocket.of: (cells, walls=[], part='all', **fields)
  bancada.problems.milling.Pocket attributes: [angle, cells, density, edges, integral, name, origin, sense, size,
    step_cost, tool_width, turn_cost, walls, y_down]
  bancada.problems.milling.as_drawing: (pocket)
  bancada.problems.milling.export: (pocket, solution, path, **machine)
  generator assis: (*, side=8, density=0.8, seed=0)
  generator densidade: (*, group=9, seed=0)
  generator tamanho: (*, side=8, seed=0)
  generator hall: (*, side=100, clutter=0.15, seed=0)
  a file: (*, tool_width=None, part='all', invert=False)
  a file, values of part: [all, largest]
  an object: (*, tool_width=None, part='all')
  an object, values of part: [all, largest]
  any instance: (*, turn_cost=None, step_cost=None)
  export .csv: ()
  export .svg: ()
  export .gcode: (*, depth=1.0, clearance=5.0, feed=600.0, plunge=150.0, spindle=10000.0, scale=1.0)
  export .nc: (*, depth=1.0, clearance=5.0, feed=600.0, plunge=150.0, spindle=10000.0, scale=1.0)
  export .ngc: (*, depth=1.0, clearance=5.0, feed=600.0, plunge=150.0, spindle=10000.0, scale=1.0)
  method auto: (*, prove_up_to=6000)
  method apx: (*, distance=True, partition=True, merge='matching', local_search=False)
  method apx, values of merge: [any, greedy, matching]
  method exact: (*, solver='scip', local_search=False)
  method exact, values of solver: [scip, gurobi]
  method gardener: (*, restarts=2048, local_search=False)
  method heur: (*, unions=True, bridges=True, local_search=False, solver='scip')
  method heur, values of solver: [scip, highs, gurobi]
  method mheur: (*, restarts=100, alpha=0.4, beta=0.95, local_search=False, solver='scip')
  method mheur, values of solver: [scip, highs, gurobi]
  keys of a solution: [tour]
  metrics of the checker: [turns, steps, u_turns]
  features: [cells, edges, density]
mkp:
  bancada.problems.mkp exports: [Knapsack]
  bancada.problems.mkp.Knapsack: (profits, weights, capacities, *, name='unnamed')
  bancada.problems.mkp.Knapsack attributes: [capacities, constraint_count, item_count, name, profits, sense, weights]
  generator chu_beasley: (*, items=100, constraints=5, tightness=0.25, seed=0)
  a file: (*, capacities=None)
  an object: (*, capacities=None)
  method auto: ()
  method greedy: ()
  method mip: (*, solver='scip')
  method mip, values of solver: [scip, highs, gurobi]
  method rmc: (*, combo=False, cover_cuts=False, type1_cuts=False, type2_cuts=False, small_node=20)
  keys of a solution: [items]
  metrics of the checker: [chosen]
  features: [items, constraints, tightness]
model:
  bancada.problems.model exports: [Programme]
  bancada.problems.model.Programme: (maximize, costs, offset, rows, columns, coefficients, row_lower, row_upper,
    lower, upper, integer, column_names, row_names, *, name='unnamed')
  bancada.problems.model.Programme attributes: [coefficients, column_names, columns, costs, integer, lower, maximize,
    name, offset, row_lower, row_names, row_upper, rows, sense, upper]
  generator set_cover: (*, elements=100, sets=200, density=0.1, seed=0)
  a file: ()
  an object: ()
  method auto: ()
  method mip: (*, solver='scip')
  method mip, values of solver: [scip, highs, gurobi]
  keys of a solution: [values]
  metrics of the checker: [violation]
  features: [variables, integers, constraints, nonzeros]
mwis:
  bancada.problems.mwis exports: [WeightedGraph]
  bancada.problems.mwis.WeightedGraph: (weights, edges, complement=False, labels=None, positions=None, *, name='unnamed')
  bancada.problems.mwis.WeightedGraph attributes: [complement, conflict_count, edges, labels, name, positions, sense,
    vertex_count, weights]
  generator random: (*, vertices=100, degree=6, heaviest=1, seed=0)
  generator geometric: (*, vertices=100, degree=6, heaviest=1, seed=0)
  generator delaunay: (*, vertices=100, heaviest=1, seed=0)
  generator power_law: (*, vertices=100, degree=6, heaviest=1, seed=0)
  a file: (*, format=None, header=None)
  a file, values of format: [dimacs, metis, matrix_market, edges]
  an object: (*, weights=None)
  any instance: (*, complement=None, weighting=None)
  any instance, values of weighting: [unit, mod200]
  method auto: ()
  method branch_and_price: (*, clusters='auto', rows='clique')
  method branch_and_price, values of clusters: [auto]
  method branch_and_price, values of rows: [edge, clique, murray_church]
  method chils: (*, solutions=1)
  method colgen: (*, clusters='auto', rows='edge', columns=500, smoothing=0.8)
  method colgen, values of clusters: [auto]
  method colgen, values of rows: [edge, clique, murray_church]
  method lagclus: (*, clusters='auto', rows='edge', start='zero')
  method lagclus, values of clusters: [auto]
  method lagclus, values of rows: [edge, clique, murray_church]
  method lagclus, values of start: [zero, lp]
  method lagrangean: (*, rows='edge')
  method lagrangean, values of rows: [edge, clique, murray_church]
  method mip: (*, rows='clique', solver='scip')
  method mip, values of rows: [edge, clique, murray_church]
  method mip, values of solver: [scip, highs, gurobi]
  method rsf: (*, restarts=0)
  keys of a solution: [vertices]
  metrics of the checker: [chosen]
  features: [vertices, edges, weighted]
pallet:
  bancada.problems.pallet exports: [Pallet]
  bancada.problems.pallet.Pallet: (length, width, box_length, box_width, *, name='unnamed')
  bancada.problems.pallet.Pallet attributes: [area_ratio, box_fits, box_length, box_width, description, exact_sizes,
    integral, length, name, sense, width]
  generator random: (*, boxes=50, pallet_aspect=2.0, box_aspect=4.0, seed=0)
  a file: ()
  an object: ()
  method auto: (*, skyline=True, solver='scip')
  method auto, values of solver: [scip, highs, gurobi]
  method branch_and_price: (*, clusters='thesis', starts=250)
  method branch_and_price, values of clusters: [thesis, auto]
  method colgen: (*, clusters='thesis', starts=250, smoothing=0.8, repair=True)
  method colgen, values of clusters: [thesis, auto]
  method lagclus: (*, clusters='thesis', split=True, start='lp')
  method lagclus, values of clusters: [thesis, auto]
  method lagclus, values of start: [zero, lp]
  method mip: (*, solver='scip')
  method mip, values of solver: [scip, highs, gurobi]
  keys of a solution: [boxes]
  metrics of the checker: [area_used, turned]
  features: [length, width, box_length, box_width, area_ratio]
qkp:
  bancada.problems.qkp exports: [QuadraticKnapsack]
  bancada.problems.qkp.QuadraticKnapsack: (profits, pairs, pair_profits, weights, capacity, *, name='unnamed')
  bancada.problems.qkp.QuadraticKnapsack.from_matrix: (matrix, weights, capacity, profits=None)
  bancada.problems.qkp.QuadraticKnapsack attributes: [capacity, item_count, name, pair_profits, pairs, profits,
    sense, weights]
  generator ghs: (*, items=100, density=25, seed=0)
  a file: ()
  an object: (*, weights, capacity)
  method auto: ()
  method greedy: ()
  method mip: (*, solver='scip', model='linear')
  method mip, values of solver: [scip, highs, gurobi]
  method mip, values of model: [linear, quadratic]
  method t_branch_and_bound: (*, cuts='strong', cuts_per_node='constant')
  method t_branch_and_bound, values of cuts: [weak, strong]
  method t_branch_and_bound, values of cuts_per_node: [constant, linear, quadratic]
  method t_relaxation: (*, cuts='strong', integral=False, solver='scip')
  method t_relaxation, values of cuts: [weak, strong]
  method t_relaxation, values of solver: [scip, highs, gurobi]
  keys of a solution: [items]
  metrics of the checker: [chosen, weight]
  features: [items, density, tightness]
search:
  bancada.problems.search exports: [Drifter, Evader, Scenario, Searcher, Sensors, animate, castaway, patrol, sample_size]
  bancada.problems.search.Drifter: (prior, transitions, head_start=0)
  bancada.problems.search.Drifter attributes: [head_start, prior, transitions, zone]
  bancada.problems.search.Evader: (zone, start, goal, speed=1.5, steps_per_move=1.0, patience=None, wander=0.5,
    head_start=0)
  bancada.problems.search.Evader attributes: [goal, head_start, patience, speed, start, steps_per_move, wander,
    zone]
  bancada.problems.search.Scenario: (horizon, searcher, sensors, target, sample=100000, sample_seed=0, *, name='unnamed')
  bancada.problems.search.Scenario attributes: [cells, height, horizon, name, sample, sample_seed, searcher, sense,
    sensors, target, width]
  bancada.problems.search.Searcher: (zone, start, speed=1.5)
  bancada.problems.search.Searcher attributes: [speed, start, zone]
  bancada.problems.search.Sensors: (count=None, life=0, setup=0, arming=0, activations=None, detection=0.0, radio=0.0,
    counter_detection=None, probability=1.0)
  bancada.problems.search.Sensors attributes: [activations, arming, count, counter_detection, delay, detection,
    life, probability, radio, setup]
  bancada.problems.search.animate: (scenario, solution=None, *, interval=400)
  bancada.problems.search.castaway: (*, side=9, steps=12, probability=0.7, seed=0)
  bancada.problems.search.patrol: (*, mission='reconnaissance', searcher='multi', side=12, steps=30, islands=2,
    seed=0)
  bancada.problems.search.sample_size: (cells, error=0.1, confidence=0.95)
  generator patrol: (*, mission='reconnaissance', searcher='multi', side=12, steps=30, islands=2, seed=0)
  generator patrol, values of mission: [reconnaissance, flaming_datum, barrier]
  generator patrol, values of searcher: [slow, fast, multi]
  generator castaway: (*, side=9, steps=12, probability=0.7, seed=0)
  a file: ()
  an object: ()
  any instance: (*, horizon=None, sensors=None, sample=None, sample_seed=None)
  method auto: (*, targets=65536)
  method greedy: (*, targets=4096)
  method mip: (*, targets=50, solver='scip')
  method mip, values of solver: [scip, highs, gurobi]
  method pattern: (*, shape=None)
  method pattern, values of shape: [spiral, barrier]
  method sliding_window: (*, targets=50, window=None, extra=1, step=1, solver='scip')
  method sliding_window, values of solver: [scip, highs, gurobi]
  keys of a solution: [path, drops, pings]
  metrics of the checker: [ci_low, ci_high, drops, pings]
  features: [cells, horizon, target_kind]
spot5:
  bancada.problems.spot5 exports: [Day, orbits, read, write]
  bancada.problems.spot5.Day: (profits, shots, pairs=[], triples=[], sizes=[], capacity=None, memory='exact', *,
    name='unnamed')
  bancada.problems.spot5.Day attributes: [capacity, counted_capacity, integral, memory, name, pairs, profits, sense,
    shots, sizes, triples]
  bancada.problems.spot5.orbits: (*, photographs=300, orbits=3, density=3.0, stereo=0.3, urgent=0.2, tightness=0.25,
    seed=0)
  bancada.problems.spot5.read: (path)
  bancada.problems.spot5.write: (day, path)
  generator orbits: (*, photographs=300, orbits=3, density=3.0, stereo=0.3, urgent=0.2, tightness=0.25, seed=0)
  a file: ()
  any instance: (*, memory=None)
  any instance, values of memory: [units, exact]
  method auto: ()
  method branch_and_price: (*, clusters=None, model='lifted')
  method branch_and_price, values of model: [vasquez_hao, reduced, clique, lifted]
  method lagclus: (*, clusters=None, model='reduced', start='lp')
  method lagclus, values of model: [vasquez_hao, reduced, clique, lifted]
  method lagclus, values of start: [zero, lp]
  method mip: (*, model='clique', solver='scip')
  method mip, values of model: [vasquez_hao, reduced, clique, lifted]
  method mip, values of solver: [scip, highs, gurobi]
  method partition_bound: (*, clusters=None)
  method tabu: (*, tenure=20, window=200)
  keys of a solution: [cameras]
  metrics of the checker: [taken, stereo, memory, memory_used, memory_capacity]
  features: [photographs, shots, pairs, triples]
