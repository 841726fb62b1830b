function prob = lagfold_add(prob, fid, data)
%LAGFOLD_ADD  Add a defining system to a COCO problem.
%
%   PROB = LAGFOLD_ADD(PROB, FID, DATA) adds the zero function under the identifier FID, with its Jacobian, its
%   remeshing and the update of its reference. The free parameters become inactive continuation parameters, and other
%   named unknowns, such as the period, active ones. FID.unstable counts the unstable eigenvalues.

data.fid = fid;
prob = coco_add_func(prob, fid, @lagfold_F, @lagfold_DFDU, data, 'zero', 'u0', data.u0, 't0', data.t0, 'remesh', @remesh);
uidx = coco_get_func_data(prob, fid, 'uidx');
free = data.nfree;
if free > 0
  prob = coco_add_pars(prob, [fid '.pars'], uidx(data.pidx(1:free)), data.pnames(1:free));
end
if free < numel(data.pnames)
  prob = coco_add_pars(prob, [fid '.solved'], uidx(data.pidx(free + 1:end)), data.pnames(free + 1:end), 'active');
end
prob = coco_add_func(prob, [fid '.stability'], @lagfold_unstable, data, 'discrete', [fid '.unstable'], ...
  'uidx', uidx, 'fdim', 1, 'remesh', @follow);
prob = coco_add_slot(prob, fid, @update, data, 'update');
end

function data = update(prob, data, cseg, varargin)
uidx = coco_get_func_data(prob, data.fid, 'uidx');
data = lagfold_update(data, cseg.src_chart.x(uidx));
end

function [prob, status, kept] = remesh(prob, data, chart, u, V) %#ok<INUSL>
kept = zeros(numel(u), 1);
before = data.pidx;
[data, u, V] = lagfold_adapt(data, u, V);
kept(before) = data.pidx;
prob = coco_change_func(prob, data, 'u0', u, 'vecs', V, 'fdim', double(data.problem.equations()));
status = 'success';
end

function [prob, status, kept] = follow(prob, data, chart, u, V) %#ok<INUSD>
kept = [];
prob = coco_change_func(prob, data, 'uidx', coco_get_func_data(prob, data.fid, 'uidx'), 'fdim', 1);
status = 'success';
end
