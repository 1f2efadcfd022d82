/** A starting point for the channel form. The browser imports this file. */
export interface ChannelPreset {
  id: string;
  name: string;
  type: 'openai' | 'azure' | 'anthropic' | 'gemini' | 'kling' | 'modelverse';
  /** Empty where each account has its own; `baseUrlExample` then shows the form. */
  baseUrl: string;
  baseUrlExample?: string;
  keyExample: string;
  /** Suggestions only: vendors add and retire models, so the form also offers the vendor's own list. */
  models: readonly string[];
}

export const CHANNEL_PRESETS: readonly ChannelPreset[] = [
  {
    id: 'openai',
    name: 'OpenAI',
    type: 'openai',
    baseUrl: 'https://api.openai.com',
    keyExample: 'sk-proj-…',
    models: ['gpt-5', 'gpt-5-mini', 'gpt-4o', 'gpt-4o-mini', 'text-embedding-3-small'],
  },
  {
    id: 'anthropic',
    name: 'Anthropic',
    type: 'anthropic',
    baseUrl: 'https://api.anthropic.com',
    keyExample: 'sk-ant-…',
    models: ['claude-opus-4-5', 'claude-sonnet-4-5', 'claude-haiku-4-5'],
  },
  {
    id: 'gemini',
    name: 'Gemini',
    type: 'gemini',
    baseUrl: 'https://generativelanguage.googleapis.com',
    keyExample: 'AIza…',
    models: ['gemini-2.5-pro', 'gemini-2.5-flash', 'gemini-embedding-001'],
  },
  {
    id: 'azure',
    name: 'Azure OpenAI',
    type: 'azure',
    baseUrl: '',
    baseUrlExample: 'https://RESOURCE.openai.azure.com',
    keyExample: '',
    models: [],
  },
  {
    id: 'deepseek',
    name: 'DeepSeek',
    type: 'openai',
    baseUrl: 'https://api.deepseek.com',
    keyExample: 'sk-…',
    models: ['deepseek-chat', 'deepseek-reasoner'],
  },
  {
    id: 'qwen',
    name: 'Qwen',
    type: 'openai',
    baseUrl: 'https://dashscope.aliyuncs.com/compatible-mode',
    keyExample: 'sk-…',
    models: ['qwen-max', 'qwen-plus', 'qwen-turbo'],
  },
  {
    id: 'openrouter',
    name: 'OpenRouter',
    type: 'openai',
    baseUrl: 'https://openrouter.ai/api',
    keyExample: 'sk-or-…',
    models: [],
  },
  {
    id: 'modelverse',
    name: 'ModelVerse',
    type: 'openai',
    baseUrl: 'https://api.modelverse.cn',
    keyExample: '',
    models: [],
  },
  {
    id: 'modelverse-video',
    name: 'ModelVerse (Kling v3)',
    type: 'modelverse',
    baseUrl: 'https://api.modelverse.cn',
    keyExample: '',
    models: ['kling-v3'],
  },
  { id: 'ollama', name: 'Ollama', type: 'openai', baseUrl: 'http://127.0.0.1:11434', keyExample: 'ollama', models: [] },
  {
    id: 'kling',
    name: 'Kling',
    type: 'kling',
    baseUrl: 'https://api.klingai.com',
    keyExample: 'AccessKey|SecretKey',
    models: ['kling-v1-6', 'kling-v2-1', 'kling-v2-5-turbo', 'kling-v2-6', 'kling-video-o1', 'kling-v3'],
  },
];
