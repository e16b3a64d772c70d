/* Graphs: their structure, capture from streams, and launch. */
#ifndef ROCJS_HIP_API_GRAPHS_H_
#define ROCJS_HIP_API_GRAPHS_H_

#include <hip/api/graph_types.h>

ROCJS_BEGIN_API

hipError_t hipGraphCreate(hipGraph_t* graph, unsigned int flags);
hipError_t hipGraphDestroy(hipGraph_t graph);
hipError_t hipGraphClone(hipGraph_t* clone, hipGraph_t original);
hipError_t hipGraphNodeFindInClone(hipGraphNode_t* node, hipGraphNode_t original, hipGraph_t clone);
hipError_t hipGraphDestroyNode(hipGraphNode_t node);
hipError_t hipGraphNodeGetType(hipGraphNode_t node, hipGraphNodeType* type);
hipError_t hipGraphAddDependencies(hipGraph_t graph, const hipGraphNode_t* from,
                                   const hipGraphNode_t* to, size_t count);
hipError_t hipGraphRemoveDependencies(hipGraph_t graph, const hipGraphNode_t* from,
                                      const hipGraphNode_t* to, size_t count);
hipError_t hipGraphDebugDotPrint(hipGraph_t graph, const char* path, unsigned int flags);

/* With a null list, `count` gets the length. Otherwise it gives the room, and gets the number of
 * entries written; the rest are set to null. */
hipError_t hipGraphGetNodes(hipGraph_t graph, hipGraphNode_t* nodes, size_t* count);
hipError_t hipGraphGetRootNodes(hipGraph_t graph, hipGraphNode_t* nodes, size_t* count);
hipError_t hipGraphGetEdges(hipGraph_t graph, hipGraphNode_t* from, hipGraphNode_t* to,
                            size_t* count);
hipError_t hipGraphNodeGetDependencies(hipGraphNode_t node, hipGraphNode_t* nodes, size_t* count);
hipError_t hipGraphNodeGetDependentNodes(hipGraphNode_t node, hipGraphNode_t* nodes, size_t* count);

/* A cycle is refused: `errorNode` is then on it or behind it, and `log` says so. */
hipError_t hipGraphInstantiate(hipGraphExec_t* exec, hipGraph_t graph,
                               hipGraphNode_t* errorNode ROCJS_DEFAULT(nullptr),
                               char* log ROCJS_DEFAULT(nullptr), size_t logSize ROCJS_DEFAULT(0));
hipError_t hipGraphInstantiateWithFlags(hipGraphExec_t* exec, hipGraph_t graph,
                                        unsigned long long flags ROCJS_DEFAULT(0));
hipError_t hipGraphInstantiateWithParams(hipGraphExec_t* exec, hipGraph_t graph,
                                         hipGraphInstantiateParams* parameters);
hipError_t hipGraphExecGetFlags(hipGraphExec_t graphExec, unsigned long long* flags);
hipError_t hipGraphExecUpdate(hipGraphExec_t graphExec, hipGraph_t graph, hipGraphNode_t* errorNode,
                              hipGraphExecUpdateResult* result);
hipError_t hipGraphNodeSetEnabled(hipGraphExec_t graphExec, hipGraphNode_t node,
                                  unsigned int enabled);
hipError_t hipGraphNodeGetEnabled(hipGraphExec_t graphExec, hipGraphNode_t node,
                                  unsigned int* enabled);
/* An instantiated graph is where the device needs it, so this only checks its arguments. */
hipError_t hipGraphUpload(hipGraphExec_t graphExec, hipStream_t stream);
hipError_t hipGraphLaunch(hipGraphExec_t graphExec, hipStream_t stream);
/* Launches that are already queued still run. */
hipError_t hipGraphExecDestroy(hipGraphExec_t graphExec);

hipError_t hipStreamBeginCapture(hipStream_t stream, hipStreamCaptureMode mode);
hipError_t hipStreamBeginCaptureToGraph(hipStream_t stream, hipGraph_t graph,
                                        const hipGraphNode_t* dependencies,
                                        const hipGraphEdgeData* dependencyData, size_t count,
                                        hipStreamCaptureMode mode);
hipError_t hipStreamEndCapture(hipStream_t stream, hipGraph_t* graph);
hipError_t hipStreamIsCapturing(hipStream_t stream, hipStreamCaptureStatus* status);
hipError_t hipStreamGetCaptureInfo(hipStream_t stream, hipStreamCaptureStatus* status,
                                   unsigned long long* id ROCJS_DEFAULT(nullptr));
/* The list of dependencies lasts until the next call on the stream. */
hipError_t hipStreamGetCaptureInfo_v2(hipStream_t stream, hipStreamCaptureStatus* status,
                                      unsigned long long* id ROCJS_DEFAULT(nullptr),
                                      hipGraph_t* graph ROCJS_DEFAULT(nullptr),
                                      const hipGraphNode_t** dependencies ROCJS_DEFAULT(nullptr),
                                      size_t* count ROCJS_DEFAULT(nullptr));
hipError_t hipStreamUpdateCaptureDependencies(hipStream_t stream, hipGraphNode_t* dependencies,
                                              size_t count, unsigned int flags ROCJS_DEFAULT(0));
hipError_t hipThreadExchangeStreamCaptureMode(hipStreamCaptureMode* mode);

/* `value` is a uint64_t, in bytes. Only the high-water marks can be set, and only to 0. */
hipError_t hipDeviceGetGraphMemAttribute(int device, hipGraphMemAttributeType attribute,
                                         void* value);
hipError_t hipDeviceSetGraphMemAttribute(int device, hipGraphMemAttributeType attribute,
                                         void* value);
/* Memory goes back to the system with the last graph that names it, which leaves none to trim. */
hipError_t hipDeviceGraphMemTrim(int device);

hipError_t hipUserObjectCreate(hipUserObject_t* object, void* data, hipHostFn_t destroy,
                               unsigned int references, unsigned int flags);
hipError_t hipUserObjectRetain(hipUserObject_t object, unsigned int count ROCJS_DEFAULT(1));
hipError_t hipUserObjectRelease(hipUserObject_t object, unsigned int count ROCJS_DEFAULT(1));
hipError_t hipGraphRetainUserObject(hipGraph_t graph, hipUserObject_t object,
                                    unsigned int count ROCJS_DEFAULT(1),
                                    unsigned int flags ROCJS_DEFAULT(0));
hipError_t hipGraphReleaseUserObject(hipGraph_t graph, hipUserObject_t object,
                                     unsigned int count ROCJS_DEFAULT(1));

ROCJS_END_API

#endif /* ROCJS_HIP_API_GRAPHS_H_ */
